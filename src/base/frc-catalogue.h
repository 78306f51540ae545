/* The C library follows the offsets in a catalogue of translations unchecked, and crashes on one
 * that is cut short. */
#pragma once

/* Falls back to English, and says so on standard error, if the catalogue of one of the user's
 * languages is damaged. Call it after frc_locale_init(), before anything is translated. */
void frc_catalogue_shun_if_damaged(void);
