// Uses every function of the header, rightly and wrongly. It prints the library's version.

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <outline_ops.h>

#define CHECK(condition)                                                                   \
    do {                                                                                   \
        if (!(condition)) {                                                                \
            fprintf(stderr, "line %d: %s\nlast error: %s\n", __LINE__, #condition,         \
                    outline_ops_last_error());                                             \
            exit(1);                                                                       \
        }                                                                                  \
    } while (0)
#define FAILS(call, status, words) \
    CHECK((call) == OUTLINE_OPS_ERROR_##status && strstr(outline_ops_last_error(), words))
#define LINE(x, y, tag) {x, y, OUTLINE_OPS_LINE, 0, tag}
#define HANDLE(x, y) {x, y, OUTLINE_OPS_OFF_CURVE, 0, 0}

// Two squares of 100 that share a quarter, then the same with the second further away.
static const OutlineOpsPoint POINTS[] = {
    LINE(0, 0, 1),   LINE(100, 0, 2),  LINE(100, 100, 3), LINE(0, 100, 4),
    LINE(50, 50, 5), LINE(150, 50, 6), LINE(150, 150, 7), LINE(50, 150, 8),
    LINE(0, 0, 1),   LINE(100, 0, 2),  LINE(100, 100, 3), LINE(0, 100, 4),
    LINE(70, 60, 5), LINE(170, 60, 6), LINE(170, 160, 7), LINE(70, 160, 8),
};
static const OutlineOpsContour FOURS[] = {{4, 10}, {4, 20}};
static const OutlineOpsOutline FAMILY[] = {{POINTS, 8, FOURS, 2}, {POINTS + 8, 8, FOURS, 2}};
static const OutlineOpsOutline SQUARE = {POINTS, 4, FOURS, 1};
static const OutlineOpsOutline OTHER_SQUARE = {POINTS + 4, 4, FOURS, 1};
static const OutlineOpsOutline EMPTY = {NULL, 0, NULL, 0};

// The signed area of an outline of lines.
static double area(const OutlineOpsOutline *outline) {
    double twice = 0;
    const OutlineOpsPoint *points = outline->points;
    for (size_t contour = 0; contour < outline->contour_count; contour++) {
        size_t count = outline->contours[contour].point_count;
        for (size_t i = 0; i < count; i++) {
            const OutlineOpsPoint *next = &points[(i + 1) % count];
            twice += points[i].x * next->y - next->x * points[i].y;
        }
        points += count;
    }
    return twice / 2;
}

// Runs an operation that must succeed, and frees its options.
static OutlineOpsResult *run(const char *name, const OutlineOpsOutline *masters, size_t count,
                             OutlineOpsOptions *options) {
    OutlineOpsResult *result;
    CHECK(outline_ops_run(name, masters, count, options, &result) == OUTLINE_OPS_OK);
    CHECK(result->master_count == count);
    outline_ops_options_free(options);
    return result;
}

static void tags_and_origins_follow_their_points(void) {
    OutlineOpsResult *result = run("remove_overlap", FAMILY, 1, NULL);
    const OutlineOpsOutline *merged = result->outlines;
    CHECK(result->changed[0] && merged->contour_count == 1 && merged->point_count == 8);
    CHECK(area(merged) == 17500 && strcmp(result->tier, "direct") == 0);
    int crossings = 0;
    for (size_t i = 0; i < merged->point_count; i++) {
        OutlineOpsOrigin origin = result->origins[0][i];
        if (origin.from == OUTLINE_OPS_FROM_POINT) {
            const OutlineOpsPoint *source = &POINTS[4 * origin.contour + origin.index];
            CHECK(memcmp(&merged->points[i], source, sizeof *source) == 0);
        } else {
            CHECK(origin.from == OUTLINE_OPS_FROM_SEGMENT && fabs(origin.t - 0.5) < 1e-9);
            CHECK(merged->points[i].tag == 0);
            crossings++;
        }
    }
    CHECK(crossings == 2);

    OutlineOpsResult *again = run("remove_overlap", merged, 1, NULL);
    CHECK(!again->changed[0] && again->origins[0][5].index == 5);
    CHECK(memcmp(again->outlines->points, merged->points, 8 * sizeof *merged->points) == 0);
    outline_ops_result_free(result);
    CHECK(area(again->outlines) == 17500);
    outline_ops_result_free(again);
}

static void masters_are_edited_together(void) {
    OutlineOpsOptions *options = outline_ops_options_new();
    outline_ops_set_numbers(options, "locations", (double[]){0, 1}, 2);
    OutlineOpsResult *merged = run("remove_overlap", FAMILY, 2, options);
    CHECK(area(&merged->outlines[0]) == 17500 && area(&merged->outlines[1]) == 18800);
    outline_ops_result_free(merged);

    options = outline_ops_options_new();
    outline_ops_set_numbers(options, "distance", (double[]){10, -10}, 2);
    outline_ops_set_number(options, "units_per_em", 2048);
    OutlineOpsResult *offset = run("offset", (OutlineOpsOutline[]){SQUARE, SQUARE}, 2, options);
    CHECK(area(&offset->outlines[0]) == 120 * 120 && area(&offset->outlines[1]) == 80 * 80);
    outline_ops_result_free(offset);
}

static void outlines_are_options_too(void) {
    OutlineOpsOptions *options = outline_ops_options_new();
    outline_ops_set_outlines(options, "operands", &OTHER_SQUARE, 1);
    outline_ops_set_text(options, "op", "union");
    outline_ops_set_text(options, "op", "difference");
    OutlineOpsResult *result = run("combine", &SQUARE, 1, options);
    CHECK(area(result->outlines) == 7500 && result->outlines->contours[0].tag == 10);
    outline_ops_result_free(result);

    const OutlineOpsPoint cut[] = {{30, -9, OUTLINE_OPS_MOVE, 0, 0}, LINE(30, 109, 0)};
    options = outline_ops_options_new();
    outline_ops_set_outline(options, "path", &(OutlineOpsOutline){cut, 2, &(OutlineOpsContour){2, 0}, 1});
    outline_ops_set_json(options, "contours", "[0]");
    result = run("knife", &SQUARE, 1, options);
    CHECK(result->outlines->contour_count == 2 && area(result->outlines) == 10000);
    outline_ops_result_free(result);
}

static void a_point_under_the_pointer_comes_and_goes(void) {
    const OutlineOpsPoint points[] = {
        {0, 0, OUTLINE_OPS_MOVE, OUTLINE_OPS_NAMED, 1}, HANDLE(0, 80), HANDLE(120, 80),
        {120, 0, OUTLINE_OPS_CUBIC, OUTLINE_OPS_SMOOTH, 2},
    };
    const OutlineOpsOutline arch = {points, 4, FOURS, 1};
    OutlineOpsNearest hit;
    CHECK(outline_ops_nearest(&arch, 60, 65, &hit) == OUTLINE_OPS_OK);
    CHECK(fabs(hit.distance - 5) < 1e-9 && fabs(hit.t - 0.5) < 1e-9 && fabs(hit.y - 60) < 1e-9);

    OutlineOpsOptions *options = outline_ops_options_new();
    outline_ops_set_number(options, "contour", (double)hit.contour);
    outline_ops_set_number(options, "segment", (double)hit.segment);
    outline_ops_set_number(options, "t", hit.t);
    OutlineOpsResult *split = run("insert_point", &arch, 1, options);
    CHECK(split->outlines->point_count == 7 && split->outlines->points[3].x == 60);

    options = outline_ops_options_new();
    outline_ops_set_point_ids(options, "points", &(OutlineOpsPointId){0, 3}, 1);
    OutlineOpsResult *joined = run("delete_points", split->outlines, 1, options);
    CHECK(joined->outlines->point_count == 4 && joined->distance < 0.01);
    for (size_t i = 0; i < 4; i++) {
        OutlineOpsPoint a = joined->outlines->points[i], b = points[i];
        CHECK(a.x == b.x && a.y == b.y && a.kind == b.kind && a.flags == b.flags && a.tag == b.tag);
    }
    outline_ops_result_free(split);
    outline_ops_result_free(joined);
    CHECK(outline_ops_nearest(&EMPTY, 0, 0, &hit) == OUTLINE_OPS_OK && isinf(hit.distance));
}

static void findings_and_notes_are_reported(void) {
    OutlineOpsOptions *options = outline_ops_options_new();
    outline_ops_set_texts(options, "only", (const char *[]){"overlap", "kink"}, 2);
    OutlineOpsResult *result = run("check", FAMILY, 1, options);
    CHECK(!result->changed[0] && result->finding_count > 0 && result->note_count == 0);
    CHECK(strcmp(result->findings[0].kind, "overlap") == 0 && result->findings[0].message[0]);
    CHECK(result->findings[0].x + result->findings[0].y == 150);
    outline_ops_result_free(result);

    options = outline_ops_options_new();
    outline_ops_set_number(options, "distance", -60);
    result = run("offset", &SQUARE, 1, options);
    CHECK(result->outlines->point_count == 0 && result->note_count == 1);
    CHECK(strcmp(result->notes[0].kind, "empty") == 0 && isnan(result->notes[0].x));
    outline_ops_result_free(result);
    outline_ops_result_free(run("clean", &EMPTY, 1, NULL));
}

static void questions_are_answered(void) {
    bool answer;
    CHECK(outline_ops_contains(FAMILY, 75, 75, &answer) == OUTLINE_OPS_OK && answer);
    CHECK(outline_ops_contains(FAMILY, 125, 25, &answer) == OUTLINE_OPS_OK && !answer);
    CHECK(outline_ops_overlaps(FAMILY, &answer) == OUTLINE_OPS_OK && answer);
    CHECK(outline_ops_overlaps(&SQUARE, &answer) == OUTLINE_OPS_OK && !answer);

    double advance = 500, anchor[] = {250, 700};
    OutlineOpsOptions *options = outline_ops_options_new();
    outline_ops_set_number(options, "x", 20);
    CHECK(outline_ops_embolden_metrics(options, 0, &advance, anchor, 1) == OUTLINE_OPS_OK);
    CHECK(advance == 520 && anchor[0] == 260 && anchor[1] == 700);
    outline_ops_set_flag(options, "keep_advance", true);
    CHECK(outline_ops_embolden_metrics(options, 0, &advance, NULL, 0) == OUTLINE_OPS_OK);
    CHECK(advance == 520);
    FAILS(outline_ops_embolden_metrics(options, 0, NULL, NULL, 0), ARGUMENT, "advance is null");
    outline_ops_options_free(options);
}

static OutlineOpsStatus attempt(const char *name, OutlineOpsOutline outline,
                                const OutlineOpsOptions *options) {
    OutlineOpsResult *result;
    OutlineOpsStatus status = outline_ops_run(name, &outline, 1, options, &result);
    CHECK((status == OUTLINE_OPS_OK) == (result != NULL));
    outline_ops_result_free(result);
    return status;
}

static void bad_arguments_are_errors(void) {
    OutlineOpsResult *result;
    bool answer;
    FAILS(attempt(NULL, SQUARE, NULL), ARGUMENT, "operation is null");
    FAILS(attempt("remove-overlap", SQUARE, NULL), ARGUMENT, "`remove_overlap`");
    FAILS(attempt("\xff", SQUARE, NULL), ARGUMENT, "not UTF-8");
    FAILS(outline_ops_run("clean", NULL, 1, NULL, &result), ARGUMENT, "masters is null");
    FAILS(outline_ops_run("clean", &SQUARE, 0, NULL, &result), ARGUMENT, "master_count");
    FAILS(outline_ops_run("clean", &SQUARE, (size_t)-1, NULL, &result), ARGUMENT, "count");
    FAILS(outline_ops_run("clean", &SQUARE, 1, NULL, NULL), ARGUMENT, "result is null");
    FAILS(outline_ops_nearest(NULL, 0, 0, NULL), ARGUMENT, "outline is null");
    FAILS(outline_ops_nearest(&SQUARE, 0, 0, NULL), ARGUMENT, "nearest is null");
    FAILS(outline_ops_contains(&SQUARE, NAN, 0, &answer), ARGUMENT, "finite");
    FAILS(outline_ops_overlaps(&SQUARE, NULL), ARGUMENT, "overlaps is null");
    FAILS(outline_ops_set_flag(NULL, "free", true), ARGUMENT, "options is null");
    outline_ops_options_free(NULL);
    outline_ops_result_free(NULL);
}

static void bad_outlines_are_errors(void) {
    const OutlineOpsContour wrapping[] = {{(size_t)-1, 0}, {5, 0}};
    FAILS(attempt("clean", (OutlineOpsOutline){NULL, 4, FOURS, 1}, NULL), ARGUMENT, "points is null");
    FAILS(attempt("clean", (OutlineOpsOutline){POINTS, 4, NULL, 1}, NULL), ARGUMENT, "contours");
    FAILS(attempt("clean", (OutlineOpsOutline){POINTS, 4, FOURS, 2}, NULL), OUTLINE, "add up");
    FAILS(attempt("clean", (OutlineOpsOutline){POINTS, 4, wrapping, 2}, NULL), OUTLINE, "add up");

    const OutlineOpsPoint faulty[] = {
        {NAN, 0, OUTLINE_OPS_LINE, 0, 0}, {0, INFINITY, OUTLINE_OPS_LINE, 0, 0}, {0, 0, 99, 0, 0},
        {0, 0, OUTLINE_OPS_LINE, 64, 0},  {0, 0, OUTLINE_OPS_MOVE, 0, 0},
    };
    for (size_t i = 0; i < sizeof faulty / sizeof *faulty; i++) {
        const OutlineOpsPoint points[] = {POINTS[0], POINTS[1], faulty[i], POINTS[3]};
        const OutlineOpsOutline outline = {points, 4, FOURS, 1};
        FAILS(attempt("clean", outline, NULL), OUTLINE, "masters[0]: contour 0, point 2");
    }
}

static void an_error_names_its_master(void) {
    const OutlineOpsPoint points[] = {POINTS[0], POINTS[1], LINE(NAN, 0, 0), POINTS[3]};
    const OutlineOpsOutline masters[] = {SQUARE, {points, 4, FOURS, 1}};
    OutlineOpsResult *result;
    FAILS(outline_ops_run("clean", masters, 2, NULL, &result), OUTLINE, "masters[1]: contour 0");
    CHECK(outline_ops_last_error_master() == 1);
    FAILS(attempt("stretch", SQUARE, NULL), ARGUMENT, "stretch");
    CHECK(outline_ops_last_error_master() == -1);
}

static void bad_options_are_errors(void) {
    const char *faulty[][3] = {
        {"distanse", "10", "unknown field `distanse`"}, {"join", "\"mitre\"", "join: unknown"},
        {"distance", "true", "distance"},               {"tolerance", "-1", "tolerance"},
        {"units_per_em", "0", "units_per_em"},          {"locations", "\"bold\"", "locations"},
        {"distance", "1,5", "distance: the value is not JSON"},
    };
    for (size_t i = 0; i < sizeof faulty / sizeof *faulty; i++) {
        OutlineOpsOptions *options = outline_ops_options_new();
        outline_ops_set_number(options, "distance", 10);
        outline_ops_set_json(options, faulty[i][0], faulty[i][1]);
        FAILS(attempt("offset", SQUARE, options), OPTION, faulty[i][2]);
        outline_ops_options_free(options);
    }

    // A setter's failure stays until that option is set again.
    OutlineOpsOptions *options = outline_ops_options_new();
    FAILS(outline_ops_set_number(options, "tolerance", NAN), OPTION, "tolerance: NaN");
    FAILS(attempt("simplify", SQUARE, options), OPTION, "tolerance: NaN");
    outline_ops_set_number(options, "tolerance", 1);
    CHECK(attempt("simplify", SQUARE, options) == OUTLINE_OPS_OK);
    FAILS(outline_ops_set_text(options, "to", NULL), ARGUMENT, "to: value is null");
    FAILS(outline_ops_set_texts(options, "to", (const char *[]){NULL}, 1), ARGUMENT, "null");
    FAILS(outline_ops_set_numbers(options, "contours", NULL, 2), ARGUMENT, "null");
    FAILS(outline_ops_set_number(options, NULL, 1), ARGUMENT, "name is null");
    FAILS(attempt("simplify", SQUARE, options), ARGUMENT, "name is null");
    outline_ops_options_free(options);
}

static void a_composite_needs_its_bases(void) {
    const OutlineOpsComponent parts[] = {
        {"box", {1, 0, 0, 1, 0, 0}, 7},
        {"box", {1, 0, 0, 1, 50, 50}, 8},
    };
    const OutlineOpsGlyph two = {"two", 200, {NULL, 0, NULL, 0}, parts, 2, NULL, 0};
    OutlineOpsGlyph box = {"box", 100, SQUARE, NULL, 0, NULL, 0};
    OutlineOpsOptions *options = outline_ops_options_new();
    OutlineOpsResult *result;

    CHECK(outline_ops_run_glyph("remove_overlap", &two, 1, NULL, &result) == OUTLINE_OPS_OK);
    CHECK(!result->changed[0] && result->note_count == 1);
    CHECK(result->glyphs[0].component_count == 2 && result->glyphs[0].components[1].tag == 8);
    outline_ops_result_free(result);

    outline_ops_set_text(options, "decompose", "overlapping");
    FAILS(outline_ops_run_glyph("clean", &two, 1, options, &result), OUTLINE, "box");
    outline_ops_set_bases(options, 0, &box, 1);
    CHECK(outline_ops_run_glyph("remove_overlap", &two, 1, options, &result) == OUTLINE_OPS_OK);
    CHECK(result->glyphs[0].component_count == 0 && result->glyphs[0].outline.point_count == 8);
    outline_ops_result_free(result);

    box.advance = NAN;
    FAILS(outline_ops_set_bases(options, 0, &box, 1), OUTLINE, "bases[0]: the advance");
    FAILS(outline_ops_run_glyph("clean", &two, 1, options, &result), OUTLINE, "the advance");
    outline_ops_set_bases(options, 1, NULL, 0);
    FAILS(outline_ops_run_glyph("clean", &two, 1, options, &result), OPTION, "master 1 of 1");
    FAILS(outline_ops_run_glyph("clean", NULL, 1, NULL, &result), ARGUMENT, "masters is null");
    outline_ops_options_free(options);
}

static void *fail_alone(void *unused) {
    CHECK(outline_ops_last_error()[0] == 0);
    FAILS(attempt("stretch", SQUARE, NULL), ARGUMENT, "stretch");
    return unused;
}

static void each_thread_has_its_own_error(void) {
    pthread_t thread;
    attempt("squeeze", SQUARE, NULL);
    CHECK(pthread_create(&thread, NULL, fail_alone, NULL) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(strstr(outline_ops_last_error(), "squeeze"));
}

int main(void) {
    tags_and_origins_follow_their_points();
    masters_are_edited_together();
    outlines_are_options_too();
    a_point_under_the_pointer_comes_and_goes();
    findings_and_notes_are_reported();
    questions_are_answered();
    bad_arguments_are_errors();
    bad_outlines_are_errors();
    an_error_names_its_master();
    bad_options_are_errors();
    a_composite_needs_its_bases();
    each_thread_has_its_own_error();

    for (OutlineOpsStatus status = -1; status <= OUTLINE_OPS_ERROR_INTERNAL; status++) {
        CHECK(strcmp(outline_ops_status_message(status), outline_ops_status_message(status + 1)));
    }
    unsigned major, minor, patch;
    CHECK(sscanf(outline_ops_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
    CHECK(outline_ops_version_number() == major * 10000 + minor * 100 + patch);
    CHECK(outline_ops_version_number() == OUTLINE_OPS_VERSION_NUMBER);
    puts(outline_ops_version());
    return 0;
}
