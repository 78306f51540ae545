/* Finds what is wrong with lines that could be parsed: names, types and the load factor. */
#pragma once

#include "frc-scope.h"

/* Fills in the meanings and types of the scope's statements, of which there is at least one. */
void frc_check(const FrcScope *scope);
