/* Every kernel that is made of a backend's sweeps. */
#include "classify.h"
#include "compare.h"
#include "opening.h"
#include "scan.h"
