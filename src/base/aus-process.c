#include "aus-process.h"

#include "aus-text.h"

#include <malloc.h>
#include <signal.h>

/* An analysis takes and frees many buffers of this size or less. By default each is handed back to
 * the system, and costs a fault for every page when it is taken again. */
#define KEPT_BYTES (4 << 20)

void
aus_process_init (void)
{
  signal (SIGXFSZ, SIG_IGN); /* a limit on file size is then a full disk, not a crash */
  mallopt (M_MMAP_THRESHOLD, KEPT_BYTES);
  mallopt (M_TRIM_THRESHOLD, 4 * KEPT_BYTES);
  aus_text_init ();
}
