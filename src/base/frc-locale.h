#pragma once

/* Adopts the user's locale and message catalogue, which a program that is not installed finds in
 * its build directory. Call first in main(). */
void frc_locale_init(void);

const char *frc_locale_get_decimal_sign(void);
