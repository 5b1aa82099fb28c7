#ifndef FASTSTR_SPEC_MEMORY_H
#define FASTSTR_SPEC_MEMORY_H

/* Prints the inputs that were placed last. */
void print_inputs(void);

#endif
