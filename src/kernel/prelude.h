/* All that a backend needs from the rest of the library. It comes before TARGET_BEGIN, so that
 * none of it is compiled with instructions that other files may not use. */
#include "../search/search.h"
#include "../word.h"
#include "query.h"
#include "tables.h"
