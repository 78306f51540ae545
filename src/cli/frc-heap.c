#include "frc-heap.h"

#include <stdlib.h>

#if defined(__GLIBC__) && defined(__linux__)

#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>

enum {
    LARGE_PAGE = 2 << 20,
    ADVISED_BYTES = 2 * LARGE_PAGE,
};

/* Never touched. It takes up the small pages that come before the first large one. */
static void *volatile filler;

void frc_heap_prepare(void)
{
    /* One heap for all threads, which hardly allocate, and one that keeps what is freed. */
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 2 * ADVISED_BYTES);
    mallopt(M_TRIM_THRESHOLD, 4 * ADVISED_BYTES);

    char *room = malloc(ADVISED_BYTES + LARGE_PAGE);
    if (!room)
        return;
    const size_t lead = LARGE_PAGE - (uintptr_t)room % LARGE_PAGE;
    madvise(room + lead, ADVISED_BYTES, MADV_HUGEPAGE);
    char *shortened = realloc(room, lead);
    filler = shortened ? shortened : room;
}

#else

void frc_heap_prepare(void)
{
}

#endif
