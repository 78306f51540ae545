/* On a virtual machine, the page faults of a fresh heap can take a fifth of a short run. */
#pragma once

/* Asks for the first megabytes as large pages, where the system has them. Call before any thread
 * is started. */
void frc_heap_prepare(void);
