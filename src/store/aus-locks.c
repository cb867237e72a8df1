/* A process loses its POSIX locks on a file when it closes any descriptor of that file, as GTK's
 * file chooser does with every file whose type it sniffs. Another program would then think itself
 * the library's last user, and delete the WAL that is in use here.
 *
 * So SQLite's locks are taken as open-file-description locks, on one holder for each file. They
 * exclude other processes just the same, and end only when SQLite itself closes the file. */
#include "aus-locks.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
  dev_t device;
  ino_t inode;
  int fd;
} Holder;

static GMutex mutex;
static GArray *holders;

static Holder *
find_holder (const struct stat *file)
{
  for (guint i = 0; i < holders->len; i++) {
    Holder *holder = &g_array_index (holders, Holder, i);

    if (holder->device == file->st_dev && holder->inode == file->st_ino)
      return holder;
  }
  return NULL;
}

/* The first connection may be a reader's, and only a writable descriptor can lock for writing. */
static int
reopen (int fd)
{
  g_autofree char *path = g_strdup_printf ("/proc/self/fd/%d", fd);
  int writable = (fcntl (fd, F_GETFL) & O_ACCMODE) == O_RDWR ? -1 : open (path, O_RDWR | O_CLOEXEC);

  return writable >= 0 ? writable : fcntl (fd, F_DUPFD_CLOEXEC, 3);
}

static int
lock_through_holder (int fd, int command, struct flock *lock)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  struct stat file;

  if (fstat (fd, &file) != 0)
    return -1;

  const Holder *known = find_holder (&file);
  Holder holder = { file.st_dev, file.st_ino, known != NULL ? known->fd : reopen (fd) };

  if (holder.fd < 0)
    return -1;
  if (known == NULL)
    g_array_append_val (holders, holder);
  lock->l_pid = 0;
  return fcntl (holder.fd, command, lock);
}

static int
guarded_fcntl (int fd, int command, ...)
{
  va_list arguments;

  va_start (arguments, command);
  void *argument = va_arg (arguments, void *);
  va_end (arguments);

  if (command == F_GETLK || command == F_SETLK) {
    int result = lock_through_holder (fd, command == F_GETLK ? F_OFD_GETLK : F_OFD_SETLK, argument);

    if (result == 0 || errno != EINVAL) /* else the file system has no such locks */
      return result;
  }
  return fcntl (fd, command, argument);
}

static int
guarded_close (int fd)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  struct stat file;
  Holder *holder = fstat (fd, &file) == 0 ? find_holder (&file) : NULL;

  if (holder != NULL) {
    /* Closing is not enough while a child that is being started shares the descriptor. */
    aus_locks_end (holder->fd);
    close (holder->fd);
    g_array_remove_index_fast (holders, (guint) (holder - (Holder *) holders->data));
  }
  return close (fd);
}

void
aus_locks_protect (void)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);

  if (holders != NULL)
    return;
  holders = g_array_new (FALSE, FALSE, sizeof (Holder));

  sqlite3_vfs *vfs = sqlite3_vfs_find (NULL);
  vfs->xSetSystemCall (vfs, "close", (sqlite3_syscall_ptr) guarded_close);
  vfs->xSetSystemCall (vfs, "fcntl", (sqlite3_syscall_ptr) guarded_fcntl);
}

gboolean
aus_locks_try (int fd, AusLock lock)
{
  /* The first two are SQLite's own bytes, and the last lies just beyond them. */
  static const struct flock locks[] = {
    [AUS_LOCK_USING] = { F_RDLCK, .l_start = 0x40000002, .l_len = 510 },
    [AUS_LOCK_ALONE] = { F_WRLCK, .l_start = 0x40000002, .l_len = 510 },
    [AUS_LOCK_TURN] = { F_WRLCK, .l_start = 0x40000200, .l_len = 1 },
  };
  return fcntl (fd, F_OFD_SETLK, &locks[lock]) == 0 || (errno != EAGAIN && errno != EACCES);
}

void
aus_locks_end (int fd)
{
  fcntl (fd, F_OFD_SETLK, &(struct flock){ .l_type = F_UNLCK });
}
