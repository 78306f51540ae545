#include "frc-stored-number.h"

#include <float.h>
#include <math.h>

#define DIGITS "0123456789"
/* What a spreadsheet shows for a date that does not exist. */
#define NO_DATE "########"

enum {
    SECONDS_A_DAY = 86400,
    LAST_SERIAL = 2958465, /* 9999-12-31 */
    /* Excel counts a 29 February 1900, which never was. */
    FALSE_LEAP_DAY = 60,
    SERIAL_OF_1904 = 1462,
    /* GDate's number for the day that has the serial 0, counting back from after the leap day. */
    JULIAN_OF_SERIAL_0 = 693594,
};

/* ECMA-376 Part 1, 18.8.30. Those from 27 on, but for 45 to 47, are East Asian and Thai. */
static const struct {
    guint first;
    guint last;
    FrcShownAs shown_as;
} BUILT_IN[] = {
    {9, 10, FRC_SHOWN_AS_PERCENTAGE}, {67, 68, FRC_SHOWN_AS_PERCENTAGE},
    {14, 17, FRC_SHOWN_AS_DATE},      {18, 21, FRC_SHOWN_AS_TIME},
    {22, 22, FRC_SHOWN_AS_DATE},      {27, 36, FRC_SHOWN_AS_DATE},
    {45, 47, FRC_SHOWN_AS_TIME},      {50, 58, FRC_SHOWN_AS_DATE},
    {71, 81, FRC_SHOWN_AS_DATE},
};

void frc_number_formats_init(FrcNumberFormats *self)
{
    *self = (FrcNumberFormats){.custom = g_hash_table_new(NULL, NULL),
                               .styles = g_array_new(FALSE, FALSE, sizeof(guint))};
}

void frc_number_formats_clear(FrcNumberFormats *self)
{
    g_clear_pointer(&self->custom, g_hash_table_unref);
    g_clear_pointer(&self->styles, g_array_unref);
}

/* Passes over quoted and escaped text, padding, and colours and conditions in brackets. */
static const char *skip_literal(const char *at)
{
    if (strchr("\\_*", *at))
        return at[1] ? at + 2 : at + 1;
    const gboolean is_elapsed_time = *at == '[' && at[1 + strspn(at + 1, "hHmMsS")] == ']';
    if (*at != '"' && (*at != '[' || is_elapsed_time))
        return at;
    const char *end = strchr(at + 1, *at == '"' ? '"' : ']');
    return end ? end + 1 : at + strlen(at);
}

/* A percent sign in quotes is only a label, and does not multiply the number by 100. */
static gboolean has_percent_sign(const char *code)
{
    for (const char *at = code; *at && *at != ';'; at = MAX(skip_literal(at), at + 1)) {
        if (*at == '%')
            return TRUE;
    }
    return FALSE;
}

/* ECMA-376 Part 1, 18.8.31. The letters after a digit's place are a unit: "0.0 mm". */
static FrcShownAs classify(const char *code)
{
    gboolean has_month_or_minute = FALSE;
    gboolean has_time = FALSE;
    for (const char *at = code; *at && !strchr(";0#?", *at);) {
        const char *after = skip_literal(at);
        if (after != at) {
            at = after;
            continue;
        }
        if (g_ascii_strncasecmp(at, "General", strlen("General")) == 0)
            break;
        const char letter = g_ascii_tolower(*at++);
        if (letter == 'd' || letter == 'y')
            return FRC_SHOWN_AS_DATE;
        has_month_or_minute |= letter == 'm';
        has_time |= letter == 'h' || letter == 's' || letter == '[';
    }
    if (has_time)
        return FRC_SHOWN_AS_TIME;
    if (has_month_or_minute)
        return FRC_SHOWN_AS_DATE;
    return has_percent_sign(code) ? FRC_SHOWN_AS_PERCENTAGE : FRC_SHOWN_AS_NUMBER;
}

void frc_number_formats_define(FrcNumberFormats *self, guint id, const char *code)
{
    g_hash_table_insert(self->custom, GUINT_TO_POINTER(id), GUINT_TO_POINTER(classify(code)));
}

void frc_number_formats_add_style(FrcNumberFormats *self, guint id)
{
    g_array_append_val(self->styles, id);
}

FrcShownAs frc_number_formats_look_up(const FrcNumberFormats *self, guint style)
{
    const guint id = style < self->styles->len ? g_array_index(self->styles, guint, style) : 0;
    gpointer custom;
    if (g_hash_table_lookup_extended(self->custom, GUINT_TO_POINTER(id), NULL, &custom))
        return (FrcShownAs)GPOINTER_TO_UINT(custom);
    for (guint i = 0; i < G_N_ELEMENTS(BUILT_IN); i++) {
        if (id >= BUILT_IN[i].first && id <= BUILT_IN[i].last)
            return BUILT_IN[i].shown_as;
    }
    return FRC_SHOWN_AS_NUMBER;
}

static char *dup_time(gint64 seconds)
{
    return g_strdup_printf("%02d:%02d:%02d", (int)(seconds / 3600), (int)(seconds / 60 % 60),
                           (int)(seconds % 60));
}

static char *dup_day(guint serial)
{
    if (serial == FALSE_LEAP_DAY)
        return g_strdup("1900-02-29");
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, JULIAN_OF_SERIAL_0 + serial + (serial < FALSE_LEAP_DAY ? 1 : 0));
    return g_strdup_printf("%04d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date),
                           g_date_get_day(&date));
}

static char *dup_moment(const FrcNumberFormats *self, FrcShownAs shown_as, double value)
{
    const guint first_serial = self->counts_from_1904 ? SERIAL_OF_1904 : 0;
    if (value < 0 || value + first_serial >= LAST_SERIAL + 1)
        return g_strdup(NO_DATE);
    const gint64 seconds = llround(value * SECONDS_A_DAY);
    if (shown_as == FRC_SHOWN_AS_TIME)
        return dup_time(seconds);
    g_autofree char *day = dup_day(first_serial + (guint)(seconds / SECONDS_A_DAY));
    if (seconds % SECONDS_A_DAY == 0)
        return g_steal_pointer(&day);
    g_autofree char *time = dup_time(seconds % SECONDS_A_DAY);
    return g_strconcat(day, "T", time, NULL);
}

gboolean frc_number_formats_put(const FrcNumberFormats *self, guint style, double value,
                                FrcCells *cells, guint row, guint column, GError **error)
{
    const FrcShownAs shown_as = frc_number_formats_look_up(self, style);
    if (shown_as == FRC_SHOWN_AS_NUMBER)
        return frc_cells_put(cells, row, column, frc_number_exact(value).text, FRC_ORIGIN_NUMBER,
                             error);
    if (shown_as == FRC_SHOWN_AS_PERCENTAGE)
        return frc_cells_put(cells, row, column, frc_number_exact(value).text,
                             FRC_ORIGIN_PERCENTAGE, error);
    g_autofree char *moment = dup_moment(self, shown_as, value);
    return frc_cells_put(cells, row, column, moment, FRC_ORIGIN_TEXT, error);
}

/* The significant digits of a number with no exponent and no needless zero. Otherwise G_MAXSIZE. */
static gsize count_plain_digits(const char *text)
{
    const char *whole = *text == '-' ? text + 1 : text;
    const gsize n_whole = strspn(whole, DIGITS);
    if (n_whole == 0 || (n_whole > 1 && *whole == '0'))
        return G_MAXSIZE;
    if (whole[n_whole] != '.')
        return whole[n_whole] == '\0' ? n_whole : G_MAXSIZE;

    const char *decimals = whole + n_whole + 1;
    const gsize n_decimals = strspn(decimals, DIGITS);
    if (n_decimals == 0 || decimals[n_decimals] != '\0' || decimals[n_decimals - 1] == '0')
        return G_MAXSIZE;
    if (*whole != '0')
        return n_whole + n_decimals;
    /* Below 0.0001, frc_number_exact() takes an exponent. */
    const gsize n_zeros = strspn(decimals, "0");
    return n_zeros < 4 ? n_decimals - n_zeros : G_MAXSIZE;
}

/* Rounds off the last decimals. FALSE at a tie, and where the carry would reach the point. */
static gboolean round_off(const char *text, gsize n_dropped, FrcDigits *rounded)
{
    const char *point = strchr(text, '.');
    if (!point || strlen(point + 1) <= n_dropped)
        return FALSE;
    const gsize length = strlen(text) - n_dropped;
    const gboolean goes_up = text[length] >= '5';
    gsize last = length - 1;
    while (text[last] == (goes_up ? '9' : '0'))
        last--;
    if (text[last] == '.' || g_str_equal(text + length, "5"))
        return FALSE;
    g_strlcpy(rounded->text, text, last + 2);
    if (goes_up)
        rounded->text[last]++;
    return TRUE;
}

/* Excel writes 17 digits. To round them as text is several times as fast as to print them anew. */
static gboolean shorten_as_text(const char *text, FrcDigits *shortest)
{
    const gsize n_digits = count_plain_digits(text);
    if (n_digits > DBL_DECIMAL_DIG || (n_digits > DBL_DIG && !strchr(text, '.')))
        return FALSE;
    const double value = n_digits > DBL_DIG ? g_ascii_strtod(text, NULL) : 0;
    for (gsize n_kept = DBL_DIG; n_kept < n_digits; n_kept++) {
        if (!round_off(text, n_digits - n_kept, shortest))
            return FALSE;
        if (g_ascii_strtod(shortest->text, NULL) == value)
            return TRUE;
    }
    g_strlcpy(shortest->text, text, sizeof shortest->text);
    return TRUE;
}

gboolean frc_stored_number_shorten(const char *text, FrcDigits *shortest)
{
    double value;
    if (shorten_as_text(text, shortest))
        return TRUE;
    if (!frc_number_parse(text, &value))
        return FALSE;
    *shortest = frc_number_exact(value);
    return TRUE;
}
