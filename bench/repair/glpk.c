/*
 * Times GLPK's solve calls. Usage: glpk presolve|direct SECONDS PROGRAM.lp...
 * Prints microseconds and the least cost, "none" or "open" for each program that it reaches within SECONDS.
 */
#define _POSIX_C_SOURCE 200809L
#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

/* Without the presolver, the search must be given a solved relaxation to start from. */
static int status_of(glp_prob *problem, int presolve, int milliseconds)
{
    glp_iocp search;
    if (!presolve) {
        glp_smcp simplex;
        glp_init_smcp(&simplex);
        simplex.msg_lev = GLP_MSG_OFF;
        simplex.meth = GLP_DUALP;
        if (glp_simplex(problem, &simplex) != 0) exit(1);
        if (glp_get_status(problem) == GLP_NOFEAS) return GLP_NOFEAS;
    }
    glp_init_iocp(&search);
    search.msg_lev = GLP_MSG_OFF;
    search.presolve = presolve ? GLP_ON : GLP_OFF;
    search.tm_lim = milliseconds;
    const int failure = glp_intopt(problem, &search);
    if (failure == GLP_ENOPFS) return GLP_NOFEAS;
    if (failure != 0 && failure != GLP_ETMLIM) exit(1);
    return glp_mip_status(problem);
}

int main(int argc, char **argv)
{
    if (argc < 3) return 2;
    double left = 1e6 * atof(argv[2]);
    glp_term_out(GLP_OFF);
    for (int at = 3; at < argc && left > 0; at++) {
        glp_prob *problem = glp_create_prob();
        if (glp_read_lp(problem, NULL, argv[at]) != 0) {
            fprintf(stderr, "GLPK cannot read %s\n", argv[at]);
            return 1;
        }
        const double start = microseconds();
        const int status = status_of(problem, strcmp(argv[1], "presolve") == 0, (int)(left / 1e3) + 1);
        const double time = microseconds() - start;
        if (status == GLP_OPT) printf("%.1f %.0f\n", time, glp_mip_obj_val(problem));
        else printf("%.1f %s\n", time, status == GLP_NOFEAS ? "none" : "open");
        left -= time;
        glp_delete_prob(problem);
    }
    return 0;
}
