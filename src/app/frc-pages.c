#include "frc-pages.h"

#include "frc-study.h"

const char *frc_page_get_name(FrcPage page)
{
    static const char *const names[] = {[FRC_PAGE_TESTS] = "tests",
                                        [FRC_PAGE_MODEL] = "model",
                                        [FRC_PAGE_CALIBRATION] = "calibration",
                                        [FRC_PAGE_STUDIES] = "studies",
                                        [FRC_PAGE_REVIEW] = "review"};
    return names[page];
}

FrcPage frc_page_of_place(const FrcPlace *place)
{
    if (frc_study_find_owner_of_place(place))
        return FRC_PAGE_STUDIES;
    if (place->kind == FRC_PLACE_FORMULA)
        return FRC_PAGE_MODEL;
    if (place->kind != FRC_PLACE_OPTION)
        return FRC_PAGE_TESTS;
    const FrcElement element = frc_option_get(place->option)->element;

    if (element == FRC_ELEMENT_MODEL || element == FRC_ELEMENT_VARIABLE ||
        element == FRC_ELEMENT_CORRELATION || element == FRC_ELEMENT_PORTAL_FRAME)
        return FRC_PAGE_MODEL;
    const gboolean is_stated =
        place->option >= FRC_OPTION_STATED_N && place->option <= FRC_OPTION_STATED_DELTA_SD;
    return is_stated || element == FRC_ELEMENT_FILTER ? FRC_PAGE_TESTS : FRC_PAGE_CALIBRATION;
}
