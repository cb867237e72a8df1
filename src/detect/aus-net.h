/* Small convolutional networks over a sound's description. tools/train trains and writes them.
 *
 * A file holds little-endian 32-bit words: "ANET", the version (2), the number of members and of
 * layers; then for each layer of each member its outputs, its kernel (odd) and dilation in time,
 * its strides in time and over the bands, its flags, its biases, and its weights as floats in the
 * order [time][band][input][output]. A kernel spans three bands while there are several, and sees
 * zeros beyond the edges. The flags are 1: ReLU; 2: the input is added after it; 4: the bands are
 * first reduced to their means and maxima; 8: they are first laid side by side. */
#pragma once

#include "aus-features.h"

/* A network gives one frame for so many hops. */
#define AUS_HOPS_A_FRAME 2

/* It never changes, so any thread may run it. */
typedef struct _AusNet AusNet;

/* Fails with G_IO_ERROR_INVALID_DATA on a damaged file. */
AusNet *aus_net_new (GBytes *bytes, GError **error);
void aus_net_free (AusNet *net);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusNet, aus_net_free)

guint aus_net_get_n_outputs (const AusNet *net);

/* Traits are what the members' last layers read, side by side. */
guint aus_net_get_n_traits (const AusNet *net);

/* Gives @outputs, [frame][output]: the mean of the members' last layers, which are logits; and
 * @traits, [frame][trait], unless it is NULL. Memory grows with @n_frames, so give long sequences
 * in pieces. Every processor gives the same bits. */
void aus_net_run (const AusNet *net, const AusHop *hops, gsize n_frames, float *outputs,
                  float *traits);
