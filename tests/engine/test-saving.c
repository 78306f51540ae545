/* A save reaches the file that was meant, keeps who may use it, and leaves nothing behind. */
#define _GNU_SOURCE

#include "run-cli.h"
#include "support.h"

#include "frc-file.h"
#include "frc-system.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

enum {
    AUTHOR = 61001,
    COLLEAGUE = 61002,
    TEAM = 61003
};

static gboolean is_chmod_refused;
static guint failing_flush; /* counted from 1, or 0 for none */

/* These two take the place of the C library's, as a file system that fails. */
int fchmod(int fd, mode_t mode)
{
    errno = EPERM;
    return is_chmod_refused ? -1 : (int)syscall(SYS_fchmod, fd, mode);
}

int fsync(int fd)
{
    errno = ENOSPC;
    return failing_flush > 0 && --failing_flush == 0 ? -1 : (int)syscall(SYS_fsync, fd);
}

static gboolean save(const char *name, const char *text, GError **error)
{
    g_autofree char *path = dup_scratch_path(name);
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    return frc_file_write(path, contents, error);
}

static void assert_holds(const char *name, const char *text)
{
    g_autofree char *found = dup_file(name);
    g_assert_cmpstr(found, ==, text);
}

static void run_shell(const char *script)
{
    g_autofree char *quoted = g_shell_quote(script);
    g_autofree char *arguments = g_strconcat("-ec ", quoted, NULL);
    g_free(dup_output_with(arguments, (Setting){.program = "sh"}));
}

static struct stat get_status(const char *name)
{
    g_autofree char *path = dup_scratch_path(name);
    struct stat status;
    g_assert_no_errno(lstat(path, &status));
    return status;
}

static guint count_files(void)
{
    g_autofree char *folder = dup_scratch_path(".");
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(listing))
        count++;
    return count;
}

/* As text, "linked/../beams" is "beams". To the system it is "team/beams". */
static void make_linked_folder(void)
{
    run_shell("mkdir -p team/inner; ln -s team/inner linked; ln -s ../beams team/inner/current;"
              "printf meant >team/beams; printf unrelated >beams");
}

static void test_link_in_linked_folder(void)
{
    make_linked_folder();
    g_assert_true(save("linked/current", "new", NULL));
    assert_holds("team/beams", "new");
    assert_holds("beams", "unrelated");
    g_assert_true(S_ISLNK(get_status("linked/current").st_mode));
}

static gboolean is_same(const char *first_name, const char *second_name)
{
    g_autofree char *first = dup_scratch_path(first_name);
    g_autofree char *second = dup_scratch_path(second_name);
    return frc_file_is_same(first, second);
}

static void test_same_file(void)
{
    make_linked_folder();
    g_assert_true(is_same("linked/../beams", "team/beams"));
    g_assert_false(is_same("linked/../beams", "beams"));
    run_shell("rm team/beams");
    g_assert_true(is_same("linked/current", "team/beams"));
    g_assert_false(is_same("linked/current", "team/other"));
}

static void test_absolute_path(void)
{
    static const char *const cases[][2] = {{"linked/../beams", "team/beams"},
                                           {"./linked//current", "linked/current"},
                                           {"team/../linked/../inner/./new", "team/inner/new"},
                                           {"absent/../beams", "absent/../beams"}};
    make_linked_folder();
    g_autofree char *scratch = dup_scratch_path(".");
    g_autofree char *folder = realpath(scratch, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *given = g_strconcat(folder, "/", cases[i][0], NULL);
        g_autofree char *expected = g_strconcat(folder, "/", cases[i][1], NULL);
        g_autofree char *found = frc_system_dup_absolute_path(given);
        g_assert_cmpstr(found, ==, expected);
    }
}

static void test_chain_to_a_missing_file(void)
{
    run_shell("for i in $(seq 30); do ln -s $((i + 1)) $i; done");
    g_assert_true(save("1", "new", NULL));
    g_assert_true(S_ISREG(get_status("31").st_mode));
    assert_holds("1", "new");
}

static void test_loop_of_links(void)
{
    run_shell("ln -s a b; ln -s b a");
    g_autoptr(GError) error = NULL;
    g_assert_false(save("a", "new", &error));
    assert_contains(error->message, g_strerror(ELOOP));
    g_assert_true(S_ISLNK(get_status("a").st_mode) && S_ISLNK(get_status("b").st_mode));
}

static void test_longest_names(void)
{
    g_autofree char *stem = dup_repeated("€", 200);
    g_autofree char *name = frc_file_dup_fitting_name(stem, ".fractile");
    g_assert_cmpuint(strlen(name), ==, 255);
    g_assert_true(save(name, "old", NULL) && save(name, "new", NULL));
    assert_holds(name, "new");
    g_autofree char *of_report = frc_file_dup_fitting_name(stem, ".pdf");
    g_assert_true(g_str_has_suffix(of_report, "€.pdf"));
    g_assert_cmpuint(strlen(of_report), ==, 253);

    g_autoptr(GError) error = NULL;
    g_assert_false(save(stem, "new", &error));
    assert_contains(error->message, g_strerror(ENAMETOOLONG));
    g_assert_cmpuint(count_files(), ==, 1);
}

/* Only root can give a file away. Others use the last of their groups. */
static struct stat make_team_file(const char *name)
{
    g_autofree char *path = dup_scratch_path(name);
    put_file(name, "the old text");
    if (geteuid() == 0)
        g_assert_no_errno(chown(path, AUTHOR, TEAM));
    else
        run_shell("chgrp \"$(id -G | sed 's/.* //')\" *");
    g_assert_no_errno(g_chmod(path, 0666));
    return get_status(name);
}

static void assert_keeps_access(const char *name, const struct stat *before)
{
    const struct stat after = get_status(name);
    g_assert_cmpuint(after.st_mode, ==, before->st_mode);
    g_assert_cmpuint(after.st_uid, ==, before->st_uid);
    g_assert_cmpuint(after.st_gid, ==, before->st_gid);
    g_assert_cmpuint(count_files(), ==, 1);
}

static void test_access_is_kept(void)
{
    const struct stat before = make_team_file("beams");
    g_assert_true(save("beams", "new", NULL));
    assert_keeps_access("beams", &before);
    g_assert_cmpuint(get_status("beams").st_ino, !=, before.st_ino);
    g_assert_true(save("new", "new", NULL));
    g_assert_cmpuint(get_status("new").st_mode & 0777, ==, 0644);
}

/* Root saves as a colleague. For anyone else, the file system refuses the permissions. */
static void test_file_of_another_user(void)
{
    static const char *const texts[] = {"a text that is longer than the old one", "short"};
    const gboolean is_root = geteuid() == 0;
    const struct stat before = make_team_file("beams");
    run_shell("chmod 1777 .");
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        is_chmod_refused = !is_root;
        g_assert_no_errno(seteuid(is_root ? COLLEAGUE : getuid()));
        const gboolean is_saved = save("beams", texts[i], NULL);
        g_assert_no_errno(seteuid(getuid()));
        is_chmod_refused = FALSE;
        g_assert_true(is_saved);
        assert_holds("beams", texts[i]);
        assert_keeps_access("beams", &before);
    }
}

/* The flushes are those of the temporary file, of the grown file and of the overwritten one. */
static void test_failure_while_overwriting(void)
{
    static const char text[] = "a text that is longer than the old one";
    make_team_file("beams");
    is_chmod_refused = TRUE;
    for (guint flush = 1; flush <= 2; flush++) {
        failing_flush = flush;
        g_assert_false(save("beams", text, NULL));
        assert_holds("beams", "the old text");
        g_assert_cmpuint(count_files(), ==, 1);
    }
    failing_flush = 3;
    g_autoptr(GError) error = NULL;
    g_assert_false(save("beams", text, &error));
    is_chmod_refused = FALSE;
    assert_contains_all(error->message, "only partly written|/beams.");
    g_autofree char *copy = g_strndup(strstr(error->message, "beams."), strlen("beams.XXXXXX"));
    assert_holds(copy, text);
}

/* Linux's form of "user::rw-, user:1:rw-, group::r--, mask::rw-, other::---". User 1 is daemon. */
static const char ACCESS_LIST[] = "\2\0\0\0"
                                  "\1\0\6\0\377\377\377\377"
                                  "\2\0\6\0\1\0\0\0"
                                  "\4\0\4\0\377\377\377\377"
                                  "\20\0\6\0\377\377\377\377"
                                  "\40\0\0\0\377\377\377\377";
static const char ACCESS_LIST_NAME[] = "system.posix_acl_access";

static void assert_attribute_is_kept(const char *attribute, const char *value, gsize size)
{
    g_autofree char *path = dup_scratch_path("beams");
    put_file("beams", "old");
    if (setxattr(path, attribute, value, size, 0) != 0) {
        g_assert_cmpint(errno, ==, ENOTSUP);
        g_test_skip("The file system for temporary files has no such attributes.");
        return;
    }
    g_assert_true(save("beams", "new", NULL));
    char found[sizeof ACCESS_LIST];
    g_assert_cmpint(getxattr(path, attribute, found, sizeof found), ==, size);
    g_assert_cmpmem(found, size, value, size);
}

static void test_attribute_is_kept(void)
{
    assert_attribute_is_kept("user.xdg.comment", "checked", strlen("checked"));
}

static void test_access_list_is_kept(void)
{
    assert_attribute_is_kept(ACCESS_LIST_NAME, ACCESS_LIST, sizeof ACCESS_LIST - 1);
    if (g_test_failed())
        return;
    /* A file without a list does not get its folder's. */
    g_autofree char *folder = dup_scratch_path(".");
    g_autofree char *path = dup_scratch_path("plain");
    put_file("plain", "old");
    g_assert_no_errno(
        setxattr(folder, "system.posix_acl_default", ACCESS_LIST, sizeof ACCESS_LIST - 1, 0));
    g_assert_true(save("plain", "new", NULL));
    g_assert_cmpint(getxattr(path, ACCESS_LIST_NAME, NULL, 0), ==, -1);
}

typedef struct {
    const char *name;
    int signal_number;
    const char *command;
    const char *flag;
} Interruption;

static const Interruption INTERRUPTIONS[] = {
    {"save", SIGINT, "run", "--save=out"},
    {"export", SIGHUP, "run", "--export=results=out"},
    {"report", SIGTERM, "report", "--output=out"},
};

/* The kernel sends the signal at the moment that the temporary file is made. The program cannot get
 * that far before this is arranged, because it waits for its input. */
static void test_interrupted(gconstpointer data)
{
    const Interruption *interruption = data;
    g_autofree char *folder = dup_scratch_path(".");
    put_file("out", "whole");
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE);
    g_subprocess_launcher_set_cwd(launcher, folder);
    g_autoptr(GSubprocess) program = g_subprocess_launcher_spawn(
        launcher, NULL, "env", "--default-signal", g_getenv("FRACTILE_CLI"), interruption->command,
        "-", interruption->flag, NULL);
    const int watch = inotify_init1(IN_CLOEXEC);
    g_assert_no_errno(inotify_add_watch(watch, folder, IN_CREATE));
    g_assert_no_errno(fcntl(watch, F_SETFL, O_ASYNC));
    const int process = (int)g_ascii_strtoll(g_subprocess_get_identifier(program), NULL, 10);
    g_assert_no_errno(fcntl(watch, F_SETOWN, process));
    g_assert_no_errno(fcntl(watch, F_SETSIG, interruption->signal_number));

    g_assert_true(g_subprocess_communicate_utf8(
        program, "<dossier format='1'>" FEW_SAMPLES STATED "</dossier>", NULL, NULL, NULL, NULL));
    close(watch);
    g_assert_true(g_subprocess_get_if_signaled(program));
    g_assert_cmpint(g_subprocess_get_term_sig(program), ==, interruption->signal_number);
    g_assert_cmpuint(count_files(), ==, 1);
    g_autofree char *left = dup_file("out");
    /* The signal may go to another thread, and be seen only when the new file is in place. */
    g_assert_true(g_str_equal(left, "whole") || g_str_has_prefix(left, "%PDF"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    umask(022);
    g_test_add_func("/saving/link-in-linked-folder", test_link_in_linked_folder);
    g_test_add_func("/saving/same-file", test_same_file);
    g_test_add_func("/saving/absolute-path", test_absolute_path);
    g_test_add_func("/saving/chain-to-a-missing-file", test_chain_to_a_missing_file);
    g_test_add_func("/saving/loop-of-links", test_loop_of_links);
    g_test_add_func("/saving/longest-names", test_longest_names);
    g_test_add_func("/saving/access-is-kept", test_access_is_kept);
    g_test_add_func("/saving/file-of-another-user", test_file_of_another_user);
    g_test_add_func("/saving/failure-while-overwriting", test_failure_while_overwriting);
    g_test_add_func("/saving/attribute-is-kept", test_attribute_is_kept);
    g_test_add_func("/saving/access-list-is-kept", test_access_list_is_kept);
    add_table_tests("/saving/interrupted", INTERRUPTIONS, test_interrupted);
    return g_test_run();
}
