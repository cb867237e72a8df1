/* The search of aus-cao.c, which includes this once for each width of vector. It expects:
 *   SEARCH, TARGET     the function's name and its level
 *   LANES              the floats in a vector
 *   LARGER, SMALLER    of two vectors, lane by lane
 *   ANY                whether a comparison holds in some lane
 *
 * Each lane keeps its own least distance in every dimension, and the block in which it lay, so the
 * sweep takes no branch. Of equally near points the first in the table wins, whatever the width. */

/* Fills @nearest, up to @top dimensions, with the neighbours of the point at @place. */
TARGET static void
SEARCH (const Table *table, const float point[DIMENSIONS], guint place, guint top,
        Neighbour nearest[DIMENSIONS])
{
  typedef float Floats __attribute__ ((vector_size (4 * LANES)));
  typedef gint32 Ints __attribute__ ((vector_size (4 * LANES)));
  int home = place / BLOCK * BLOCK;
  Floats best[DIMENSIONS], far = (Floats){ 0 } + INFINITY, reach = far;
  Ints where[DIMENSIONS] = { 0 };

  for (guint d = 0; d < DIMENSIONS; d++)
    best[d] = far;

#pragma GCC unroll 2
  for (int rising = 0; rising < 2; rising++) {
    for (int at = rising ? home + BLOCK : home; at >= 0 && at < (int) table->n;
         at += rising ? BLOCK : -BLOCK) {
      Floats distances[BLOCK / LANES] = { 0 };

      if (ANY (reach < fabsf (table->firsts[rising ? at : at + BLOCK - 1] - point[0])))
        break;
#pragma GCC unroll 16
      for (guint d = 0; d < DIMENSIONS; d++) {
        const Floats *column = (const Floats *) table->blocks[at / BLOCK].at[d];
        Floats least = far;
        Ints nearer;

#pragma GCC unroll 16
        for (guint i = 0; i < BLOCK / LANES; i++) {
          distances[i] =
              LARGER (distances[i], (Floats) ((Ints) (column[i] - point[d]) & G_MAXINT32));
          least = i > 0 ? (Floats) SMALLER (least, distances[i]) : distances[i];
        }
        nearer = rising ? least < best[d] : least <= best[d];
        where[d] = (nearer & at) | (~nearer & where[d]);
        best[d] = SMALLER (best[d], least);
      }
      /* A point near the end has fewer dimensions, and is searched for in the whole table. */
      if (top == DIMENSIONS)
        reach = best[DIMENSIONS - 1];
    }
  }

  for (guint d = 0; d < top; d++) {
    guint64 least = G_MAXUINT64;

    /* Distances are not negative, so they sort as their bits do. */
    for (guint lane = 0; lane < LANES; lane++)
      least = MIN (least, (guint64) ((Ints) best[d])[lane] << 32 | (where[d][lane] + lane));

    const Block *block = &table->blocks[(guint32) least / BLOCK];
    Floats distances[BLOCK / LANES] = { 0 };
    guint first = 0;

    nearest[d].distance = best[d][least % LANES];
    for (guint k = 0; k <= d; k++)
#pragma GCC unroll 16
      for (guint i = 0; i < BLOCK / LANES; i++)
        distances[i] =
            LARGER (distances[i],
                    (Floats) ((Ints) (((const Floats *) block->at[k])[i] - point[k]) & G_MAXINT32));
    while (!ANY (distances[first / LANES] == nearest[d].distance))
      first += LANES;
    while (distances[first / LANES][first % LANES] != nearest[d].distance)
      first++;
    nearest[d].place = (guint32) least / BLOCK * BLOCK + first;
  }
}

#undef SEARCH
#undef TARGET
#undef LANES
#undef LARGER
#undef SMALLER
#undef ANY
