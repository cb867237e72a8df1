/* The "win." actions of a workspace, and when each can be used. */
#pragma once

#include "aus-workspace.h"

typedef enum {
  AUS_WRITES = 1 << 0,
  AUS_TELLS = 1 << 1, /* of what must stay hidden from someone who annotates blind */
} AusCommandFlags;

typedef struct {
  const char *name;
  gpointer run;      /* void (owner, AusItemKind needs, const char *target) */
  AusItemKind needs; /* what must be chosen; AUS_ITEM_LIBRARY is nothing */
  AusCommandFlags flags;
  GType (*dialog) (void); /* to open, in place of running */
  gboolean has_target;
} AusCommand;

/* @commands is static. One that comes while a choice is on its way waits for it, so that keys which
 * are typed ahead reach the row that they were meant for. */
void aus_commands_add (AusWorkspace *workspace, gpointer owner, const AusCommand *commands,
                       guint n);

/* Withholds the action @name, whatever is chosen. */
void aus_commands_enable (AusWorkspace *workspace, const char *name, gboolean enabled);
