#include "aus-review-menus.h"

#include "aus-review-keys.h"
#include "aus-widgets.h"

/* Ended by an empty one. */
typedef struct {
  const char *text, *action;
} Item;

static void
set_last_key (GMenu *menu, const char *key)
{
  int last = g_menu_model_get_n_items (G_MENU_MODEL (menu)) - 1;
  g_autoptr (GMenuItem) item = g_menu_item_new_from_model (G_MENU_MODEL (menu), last);

  if (key == NULL)
    return;
  g_menu_item_set_attribute (item, "accel", "s", key);
  g_menu_remove (menu, last);
  g_menu_append_item (menu, item);
}

/* Returns the section, which belongs to @menu. */
static GMenu *
add_section (GMenu *menu, const Item *items)
{
  g_autoptr (GMenu) section = g_menu_new ();

  for (; items != NULL && items->text != NULL; items++) {
    g_autofree char *key = aus_review_dup_key (items->action);

    g_menu_append (section, items->text, items->action);
    set_last_key (section, key);
  }
  g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  return section;
}

#define ADD_SECTION(menu, ...) add_section (menu, (const Item[]){ __VA_ARGS__, { NULL } })

static GMenu *
add_submenu (GMenu *menu, const char *text)
{
  g_autoptr (GMenu) submenu = g_menu_new ();

  g_menu_append_submenu (menu, text, G_MENU_MODEL (submenu));
  return submenu;
}

static void
add_kinds (GMenu *menu, const AusReview *review, AusLane lane)
{
  const GArray *types = review->desk->facts->types;
  GMenu *section = add_section (menu, NULL);

  for (guint i = 0; i < types->len; i++) {
    AusLabelType type = g_array_index (types, AusLabelType, i);

    if (aus_label_kind_get_lane (type.kind) != lane)
      continue;
    aus_menu_append (section, aus_label_type_get_name (type), "review.mark",
                     g_variant_new_string (aus_label_type_get_key (type)));
    set_last_key (section, aus_label_type_get_shortcut (type));
  }
}

GMenuModel *
aus_review_sounds_menu_new (const AusReview *review)
{
  GMenu *menu = g_menu_new ();

  add_kinds (menu, review, AUS_LANE_SOUNDS);
  ADD_SECTION (menu, { _ ("Your Own Kinds…"), "review.kinds" });
  return G_MENU_MODEL (menu);
}

static void
add_bulk (GMenu *section)
{
  GMenu *pick = add_submenu (section, _ ("Pick Many")),
        *answer = add_submenu (section, _ ("Suggestions"));

  ADD_SECTION (pick, { _ ("All Labels"), "review.pick-all" },
               { _ ("All of This Kind"), "review.pick-alike" },
               { _ ("All Suggestions"), "review.pick-suggestions" });
  ADD_SECTION (pick, { _ ("Phases"), "review.pick-phases" }, { _ ("Sounds"), "review.pick-sounds" },
               { _ ("Artifacts"), "review.pick-artifacts" });
  ADD_SECTION (answer, { _ ("Accept All Suggestions"), "review.accept-all" },
               { _ ("Accept the Phases"), "review.accept-phases" },
               { _ ("Accept the Sounds"), "review.accept-sounds" },
               { _ ("Accept the Artifacts"), "review.accept-artifacts" });
  ADD_SECTION (answer, { _ ("Reject All Suggestions"), "review.reject-all" },
               { _ ("Reject the Phases"), "review.reject-phases" },
               { _ ("Reject the Sounds"), "review.reject-sounds" },
               { _ ("Reject the Artifacts"), "review.reject-artifacts" });
  ADD_SECTION (answer, { _ ("Show Suggestions"), "win.show-suggestions" },
               { _ ("Suggest Doubtful Sounds"), "win.sensitive-suggestions" });
}

GMenuModel *
aus_review_label_menu_new (const AusReview *review)
{
  GMenu *menu = g_menu_new ();
  GMenu *span = ADD_SECTION (menu, { _ ("Play the Selection"), "review.play-span" },
                             { _ ("Zoom to the Selection"), "review.zoom-span" },
                             { _ ("Draw a Box in Time and Frequency"), "review.box" });
  GMenu *kinds = add_submenu (span, _ ("Mark As"));

  for (AusLane lane = 0; lane < AUS_N_LANES; lane++)
    add_kinds (kinds, review, lane);
  ADD_SECTION (kinds, { _ ("Your Own Kinds…"), "review.kinds" });
  ADD_SECTION (menu, { _ ("Accept"), "review.accept" },
               { _ ("Edit the Note and Times…"), "review.edit" },
               { _ ("Split at the Cursor"), "review.split" },
               { _ ("Merge with the Next"), "review.merge" }, { _ ("Remove"), "review.remove" });
  add_bulk (ADD_SECTION (menu, { _ ("Swap Inspiration and Expiration"), "review.swap" }));
  return G_MENU_MODEL (menu);
}

GMenuModel *
aus_review_team_menu_new (const AusReview *review)
{
  const GPtrArray *people = review->desk->facts->people;
  GMenu *menu = g_menu_new ();
  g_autoptr (GMenu) names = g_menu_new ();

  for (guint i = 0; i < people->len; i++) {
    const AusAuthor *author = people->pdata[i];

    aus_menu_append (names, author->name, "desk.work-as", g_variant_new_int64 (author->id));
  }
  g_menu_append_section (menu, people->len > 0 ? _ ("Work As") : NULL, G_MENU_MODEL (names));
  ADD_SECTION (menu, { _ ("Annotate Blind"), "win.blind" },
               { _ ("Done, and On to the Next"), "review.done" }, { _ ("Flag…"), "review.flag" });
  ADD_SECTION (menu, { _ ("Annotators and Their Queues…"), "review.team" },
               { _ ("Compare Annotators…"), "win.agreement" },
               aus_review_is_adjudicating (review)
                   ? (Item){ _ ("Stop Adjudicating"), "review.stop-adjudicating" }
                   : (Item){ _ ("Adjudicate"), "review.next-dispute" });
  return G_MENU_MODEL (menu);
}
