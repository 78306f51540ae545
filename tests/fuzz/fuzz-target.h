#pragma once

#include <stddef.h>
#include <stdint.h>

/* The entry point of libFuzzer. It aborts if the input breaks a promise of the code under test. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
