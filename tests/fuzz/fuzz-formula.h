#pragma once

#include <stddef.h>
#include <stdint.h>

/* The entry point of libFuzzer. It aborts if the source breaks a promise of the formula layer. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
