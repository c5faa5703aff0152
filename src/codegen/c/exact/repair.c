#include "opening.h"
#include "repair.h"

#include "features.h"
#include "workspace.h"
#if IS_PLAIN
#include "plain_solver.h"
#else
#include "general_solver.h"
#endif
#include "fuses.h"
