// The start of the program that cases.rs writes.

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include <outline_ops.h>

// Runs a case, prints every bit of its result, and frees its options.
static void run(const char *name, const char *operation, const OutlineOpsOutline *masters,
                size_t count, OutlineOpsOptions *options) {
    OutlineOpsResult *result;
    printf("case %s\n", name);
    if (outline_ops_run(operation, masters, count, options, &result) != OUTLINE_OPS_OK) {
        puts(outline_ops_last_error());
    }
    for (size_t master = 0; result && master < count; master++) {
        const OutlineOpsOutline *outline = &result->outlines[master];
        const OutlineOpsPoint *point = outline->points;
        for (size_t contour = 0; contour < outline->contour_count; contour++) {
            for (size_t i = 0; i < outline->contours[contour].point_count; i++, point++) {
                uint64_t x, y;
                memcpy(&x, &point->x, sizeof x);
                memcpy(&y, &point->y, sizeof y);
                printf("%zu %zu %" PRIx64 " %" PRIx64 " %d %d\n", master, contour, x, y,
                       point->kind, point->flags);
            }
        }
    }
    outline_ops_result_free(result);
    outline_ops_options_free(options);
}
