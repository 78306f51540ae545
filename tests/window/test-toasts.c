/* The messages at the foot of the window, with animations on. */
#include "driver.h"

#include "frc-window-private.h"

static FrcToast *get_toast(void)
{
    return get_window()->toast;
}

static gboolean is_toast_gone(void)
{
    return !find_widget(GTK_WIDGET(get_toast()), GTK_TYPE_LABEL);
}

static void test_held_undo(void)
{
    open_example("bond-tests");
    press("Right Right");
    type("101\n102\n103\n104\n105\n106\n");
    hold_key("ctrl+z", 6);
    assert_shows("Undone: ");
    g_assert_false(frc_document_is_modified(get_document()));

    /* By the time that this one has gone, every earlier animation has ended too. */
    frc_toast_set_duration(get_toast(), 1);
    hold_key("ctrl+y", 6);
    wait_for(!frc_document_can_redo(get_document()) && is_toast_gone());
}

static void test_offer_stays_until_answered(void)
{
    open_example("bond-tests");
    frc_toast_set_duration(get_toast(), 1);
    frc_toast_show(get_toast(), "Brief");
    frc_toast_offer(get_toast(), "Lasting", "Go There", "win.page::model");
    click("Go There");
    wait_for(frc_window_is_on_page(get_window(), FRC_PAGE_MODEL) && is_toast_gone());
}

static void test_cancelled_report(void)
{
    g_autofree char *path = dup_scratch_path("cancelled.pdf");
    open_example("bond-tests");
    frc_job_set_gate_closed(TRUE);
    press("ctrl+r");
    choose_file(path);
    assert_shows("Preparing the report…");
    click("Cancel");
    wait_for(is_toast_gone());
    /* The report's thread holds the window until it has ended. */
    close_window();
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
    driver_add_test("/toasts/held-undo", test_held_undo);
    driver_add_test("/toasts/offer-stays-until-answered", test_offer_stays_until_answered);
    driver_add_test("/toasts/cancelled-report", test_cancelled_report);
    return g_test_run();
}
