/* Every kernel that is made of a backend's sweeps. */
#include "classify.h"
#include "compare.h"
#include "fast_path.h"
#include "fuzzy.h"
#include "normalise.h"
#include "scan.h"
