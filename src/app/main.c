#include "frc-application.h"
#include "frc-locale.h"
#include "frc-root.h"

int main(int argc, char **argv)
{
    frc_locale_init();
    frc_numeric_init();
    g_set_application_name("Fractile");
    g_autoptr(FrcApplication) application = frc_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
