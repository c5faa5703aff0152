#include "repair.h"

#include "fuse_images.h"
