#include "aus-theme.h"

#define RGB(hex)                                                                                   \
  {                                                                                                \
    ((hex) >> 16) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex) &255) / 255.0, 1                   \
  }

/* The series follow Okabe and Ito's palette for colour-blind readers. */
#define ON_WHITE                                                                                   \
  .background = RGB (0xffffff), .text = RGB (0x241f31), .dim = RGB (0x5e5c64),                     \
  .grid = RGB (0xebebed), .frame = RGB (0xb6b5b9), .accent = RGB (0x1c71d8),                       \
  .good = RGB (0x1b8553), .warning = RGB (0x9c6e03), .bad = RGB (0xc01c28),                        \
  .series = { RGB (0x0072b2), RGB (0xd55e00), RGB (0x009e73), RGB (0xcc79a7),                      \
              RGB (0xe69f00), RGB (0x56b4e9), RGB (0x613583), RGB (0x5e5c64) },                    \
  .font = "Cantarell, Noto Sans, sans-serif"

static const AusTheme light = { ON_WHITE, .font_size = 11.5, .line_width = 1 };
static const AusTheme print = { ON_WHITE, .font_size = 7, .line_width = 0.6 };
static const AusTheme dark = {
  .dark = TRUE,
  .background = RGB (0x1e1e1e),
  .text = RGB (0xf2f2f2),
  .dim = RGB (0xb0afb4),
  .grid = RGB (0x323234),
  .frame = RGB (0x5c5b60),
  .accent = RGB (0x78aeed),
  .good = RGB (0x8ff0a4),
  .warning = RGB (0xf8e45c),
  .bad = RGB (0xff7b63),
  .series = { RGB (0x62a8ea), RGB (0xff9448), RGB (0x3fcf9f), RGB (0xe79ac6), RGB (0xf5c211),
              RGB (0xa5dcf7), RGB (0xb98be0), RGB (0xc0bfbc) },
  .font = "Cantarell, Noto Sans, sans-serif",
  .font_size = 11.5,
  .line_width = 1,
};

/* Seventeen even stops of viridis and magma (Smith and van der Walt, CC0) and of Brewer's RdBu. */
#define N_STOPS 17
static const guint32 stops[][N_STOPS] = {
  { 0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d, 0x2c728e, 0x26828e, 0x21918c,
    0x1fa088, 0x28ae80, 0x3fbc73, 0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725 },
  { 0x000004, 0x0a0822, 0x1d1147, 0x36106b, 0x51127c, 0x6a1c81, 0x832681, 0x9c2e7f, 0xb73779,
    0xd0416f, 0xe75263, 0xf56b5c, 0xfc8961, 0xfea772, 0xfec488, 0xfde2a3, 0xfcfdbf },
  { 0x053061, 0x175290, 0x2a71b2, 0x3f8ec0, 0x6bacd1, 0x9bc9e0, 0xc2ddec, 0xe0ecf3, 0xf7f6f6,
    0xfbe5d8, 0xfbccb4, 0xf5aa89, 0xe48066, 0xd05548, 0xba2832, 0x930e26, 0x67001f },
};

const AusTheme *
aus_theme_get_light (void)
{
  return &light;
}

const AusTheme *
aus_theme_get_dark (void)
{
  return &dark;
}

const AusTheme *
aus_theme_get_print (void)
{
  return &print;
}

AusColor
aus_theme_get_series (const AusTheme *theme, guint series)
{
  return theme->series[series % AUS_N_SERIES_COLORS];
}

AusColor
aus_theme_get_label_color (const AusTheme *theme, AusLabelKind kind)
{
  return aus_theme_get_type_color (theme, (AusLabelType){ kind });
}

AusColor
aus_color_from_rgb (guint32 rgb)
{
  return (AusColor) RGB (rgb);
}

AusColor
aus_color_fade (AusColor color, double alpha)
{
  color.a *= alpha;
  return color;
}

AusColor
aus_color_mix (AusColor a, AusColor b, double share_of_b)
{
  double t = share_of_b;
  return (AusColor){ a.r + t * (b.r - a.r), a.g + t * (b.g - a.g), a.b + t * (b.b - a.b),
                     a.a + t * (b.a - a.a) };
}

AusColor
aus_color_contrast (AusColor color)
{
  double luma = 0.299 * color.r + 0.587 * color.g + 0.114 * color.b;
  return aus_color_from_rgb (luma > 0.55 ? 0x000000 : 0xffffff);
}

AusColor
aus_colormap_get (AusColormap map, double position)
{
  double at = fmin (fmax (position, 0), 1) * (N_STOPS - 1);
  int below = MIN ((int) at, N_STOPS - 2);

  return aus_color_mix (aus_color_from_rgb (stops[map][below]),
                        aus_color_from_rgb (stops[map][below + 1]), at - below);
}

void
aus_colormap_fill (AusColormap map, guint32 pixels[256])
{
  for (int i = 0; i < 256; i++) {
    AusColor c = aus_colormap_get (map, i / 255.0);
    pixels[i] = 0xff000000u | (guint32) lround (255 * c.r) << 16 |
                (guint32) lround (255 * c.g) << 8 | (guint32) lround (255 * c.b);
  }
}

AusColor
aus_theme_get_type_color (const AusTheme *theme, AusLabelType type)
{
  int color = aus_label_type_get_color (type);

  return color == AUS_COLOR_BAD ? theme->bad : theme->series[color];
}
