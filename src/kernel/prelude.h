/* All that a backend needs from the rest of the library. It comes before TARGET_BEGIN, so that
 * none of it is compiled with instructions that other files may not use. */
#ifndef FASTSTR_KERNEL_PRELUDE_H
#define FASTSTR_KERNEL_PRELUDE_H

#include "../fuzzy/costs.h"
#include "../fuzzy/term.h"
#include "../text/compare.h"
#include "../text/sets.h"
#include "query.h"

#endif
