/* Every kernel, at the width of the vector header that was included before this one. */
#include "marks.h"
#include "sweep.h"

#include "../kernel/compare.h"
#include "../kernel/opening.h"
#include "loops.h"
#if HAVE_LOOKUP
#include "../kernel/classify.h"
#endif
