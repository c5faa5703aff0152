/* The link names of objects that were compiled before repair.h had a stamp. Their result ends after `repairs`. */
#ifndef RESPARE_STAMPED_ONLY
#undef respare_workspace_size
#undef respare_solve
size_t respare_workspace_size(size_t fault_count);
respare_status respare_solve(const respare_fault *, size_t, uint64_t, void *, size_t, respare_result *);

/* The whole result is made at the start of the workspace. */
#define RESULT_ROOM ((sizeof(respare_result) + 15) / 16 * 16)

size_t respare_workspace_size(size_t fault_count)
{
    const size_t size = RESPARE_STAMPED(respare_workspace_size)(fault_count);
    return size > 0 && size <= SIZE_MAX - RESULT_ROOM ? size + RESULT_ROOM : 0;
}

respare_status respare_solve(const respare_fault *faults, size_t fault_count, uint64_t max_steps, void *workspace,
                             size_t workspace_size, respare_result *result)
{
    static const char none[offsetof(respare_result, repairs)] = {0};
    const char *made = none;
    size_t length = sizeof none;
    respare_status status = RESPARE_BAD_WORKSPACE;
    if (workspace && (uintptr_t)workspace % sizeof(double) == 0 && workspace_size > RESULT_ROOM) {
        respare_result *full = workspace;
        status = RESPARE_STAMPED(respare_solve)(faults, fault_count, max_steps, (char *)workspace + RESULT_ROOM,
                                                workspace_size - RESULT_ROOM, full);
        made = workspace;
        length += (size_t)full->repair_count * sizeof(respare_repair);
    }
    for (size_t at = 0; at < length; at++) ((char *)result)[at] = made[at];
    return result->status = status;
}

/* For a file that includes this one. */
#define respare_workspace_size RESPARE_STAMPED(respare_workspace_size)
#define respare_solve RESPARE_STAMPED(respare_solve)
#endif
