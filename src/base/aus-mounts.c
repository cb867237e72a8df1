#include "aus-mounts.h"

#include <gio/gunixmounts.h>
#include <sys/vfs.h>

#define FUSE_MAGIC 0x65735546

/* GIO's own test knows only NFS and SMB. */
gboolean
aus_path_is_remote (const char *path)
{
  /* NFS, SMB in three forms, AFS in two, Coda, Ceph, 9P, NCP, Lustre and VirtualBox's folders. */
  static const guint32 magics[] = { 0x6969,     0x517b,     0xff534d42, 0xfe534d42,
                                    0x5346414f, 0x6b414653, 0x73757245, 0x00c36400,
                                    0x01021997, 0x564c,     0x0bd00bd0, 0x786f4256 };
  g_autofree char *place = g_canonicalize_filename (path, NULL);
  struct statfs system = { 0 };

  while (statfs (place, &system) != 0 && place[1] != '\0') {
    g_autofree char *inner = place;

    place = g_path_get_dirname (inner);
  }
  for (guint i = 0; i < G_N_ELEMENTS (magics); i++)
    if ((guint32) system.f_type == magics[i])
      return TRUE;
  if (system.f_type != FUSE_MAGIC)
    return FALSE;

  G_GNUC_BEGIN_IGNORE_DEPRECATIONS

  g_autoptr (GUnixMountEntry) mount = g_unix_mount_for (place, NULL);

  return mount != NULL &&
         g_regex_match_simple (
             "sshfs|rclone|gvfs|kio|davfs|s3fs|gcsfuse|gluster|smb|ftp|ceph|vmhgfs",
             g_unix_mount_get_fs_type (mount), 0, 0);
  G_GNUC_END_IGNORE_DEPRECATIONS
}

gboolean
aus_path_is_lent (const char *path)
{
  g_autofree char *whole = g_canonicalize_filename (path, NULL);

  return g_regex_match_simple (
      "(/run/(user/\\d+|flatpak)/doc/[^/]+|/doc/(?=\\d*[a-f])[0-9a-f]{7,8})/[^/]+$", whole,
      G_REGEX_RAW, 0);
}
