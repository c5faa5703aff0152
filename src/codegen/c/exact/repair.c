/* Exact redundancy analysis: a repair of least cost, or a proof that there is none. */
#include "repair.h"

#include "features.h"
#include "workspace.h"
#if IS_PLAIN
#include "plain_solver.h"
#else
#include "general_solver.h"
#endif
