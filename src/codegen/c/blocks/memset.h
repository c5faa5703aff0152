/* All that is used of the C library. Compilers ask for it even where there is none, so it needs no header. */
void *(memset)(void *start, int byte, size_t size);
