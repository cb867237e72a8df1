#include "aus-application.h"
#include "aus-process.h"

int
main (int argc, char **argv)
{
  aus_process_init ();
  return aus_application_run (argc, argv);
}
