// The start of the program that cases.rs writes.

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include <outline_ops.h>

// Ends a line with every bit of some numbers.
static void print_bits(const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &numbers[i], sizeof bits);
        printf(" %" PRIx64, bits);
    }
    printf("\n");
}

static void print_remarks(const OutlineOpsRemark *remarks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        printf("%s %zu %s", remarks[i].kind, remarks[i].master, remarks[i].message);
        print_bits((double[]){remarks[i].x, remarks[i].y}, isnan(remarks[i].x) ? 0 : 2);
    }
}

static void print_outline(size_t master, const OutlineOpsOutline *outline) {
    const OutlineOpsPoint *point = outline->points;
    for (size_t contour = 0; contour < outline->contour_count; contour++) {
        for (size_t i = 0; i < outline->contours[contour].point_count; i++, point++) {
            printf("%zu %zu %d %d", master, contour, point->kind, point->flags);
            print_bits((double[]){point->x, point->y}, 2);
        }
    }
}

static void print_rest(const OutlineOpsGlyph *glyph) {
    printf("%s", glyph->name);
    print_bits(&glyph->advance, 1);
    for (size_t i = 0; i < glyph->component_count; i++) {
        printf("%s", glyph->components[i].base);
        print_bits(glyph->components[i].transform, 6);
    }
    for (size_t i = 0; i < glyph->anchor_count; i++) {
        printf("%s", glyph->anchors[i].name);
        print_bits((double[]){glyph->anchors[i].x, glyph->anchors[i].y}, 2);
    }
}

// Prints all of a case's result, and frees it.
static void print(const char *name, OutlineOpsResult *result) {
    printf("case %s\n", name);
    if (!result) {
        puts(outline_ops_last_error());
        return;
    }
    printf("%s", result->tier);
    print_bits(&result->distance, 1);
    print_remarks(result->findings, result->finding_count);
    print_remarks(result->notes, result->note_count);
    for (size_t master = 0; master < result->master_count; master++) {
        print_outline(master, result->glyphs ? &result->glyphs[master].outline
                                             : &result->outlines[master]);
    }
    for (size_t master = 0; result->glyphs && master < result->master_count; master++) {
        print_rest(&result->glyphs[master]);
    }
    outline_ops_result_free(result);
}
