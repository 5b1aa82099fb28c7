/* Every kernel, at the width of the vector header that was included before this one. */
#include "loops.h"

#include "../kernel/compare.h"
#include "../kernel/fast_path.h"
#include "../kernel/scan.h"
#if HAVE_LOOKUP
#include "../kernel/classify.h"
#endif
