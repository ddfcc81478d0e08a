// outline-ops: operations on glyph outlines that keep the designer's points.
// Generated from the Rust source; do not edit. C99 or C++.
//
// Build   cargo build --release -p outline-ops-c
// Link    -loutline_ops_c, or liboutline_ops_c.a -lm -lpthread -ldl, from target/release
//
//     const OutlineOpsPoint points[] = {
//         {0, 0, OUTLINE_OPS_LINE, 0, 1},     {100, 0, OUTLINE_OPS_LINE, 0, 2},
//         {100, 100, OUTLINE_OPS_LINE, 0, 3}, {0, 100, OUTLINE_OPS_LINE, 0, 4},
//     };
//     const OutlineOpsContour contours[] = {{4, 0}};
//     const OutlineOpsOutline square = {points, 4, contours, 1};
//
//     OutlineOpsOptions *options = outline_ops_options_new();
//     outline_ops_set_number(options, "distance", 10);
//     outline_ops_set_text(options, "join", "round");
//
//     OutlineOpsResult *result;
//     if (outline_ops_run("offset", &square, 1, options, &result) == OUTLINE_OPS_OK) {
//         printf("%zu points\n", result->outlines[0].point_count);
//     } else {
//         fprintf(stderr, "%s\n", outline_ops_last_error());
//     }
//     outline_ops_result_free(result);
//     outline_ops_options_free(options);
//
// Ownership  The library never changes or keeps what you pass in. You free two things: options
//            and results. Everything that a result points to lives as long as the result.
// Pointers   Each must be null or valid for its count. An array may be null if its count is 0;
//            any other null is an error, unless a function says otherwise. Strings are UTF-8 and
//            end with a zero.
// Errors     A function that can fail returns a status, and outline_ops_last_error says why.
//            No panic reaches the caller.
// Threads    Any function may be called from any thread. Threads may share outlines, results and
//            options, but not while one of them sets or frees.
// Versions   Later versions add operations, options, functions, statuses, and fields at the end
//            of OutlineOpsResult. Everything else here keeps its layout and meaning.
//
// Below is each operation with its options: name, type (which names the setter), and meaning. An
// amount is a number, or numbers with one for each master. Distances are in font units.
//
// "remove_overlap"      Redraws the closed contours as the edge of their ink.
//     fill              text       "non-zero", "even-odd". What counts as ink in the input.
//                                  Default: "non-zero".
//     contours          numbers    The indices of the contours to work on. Default: all.
// "combine"             Unites, subtracts or intersects with a second outline.
//     op                text       "union", "difference", "intersection", "xor". How the two inks
//                                  combine. Default: "union".
//     operands          outlines   The second operand: one for all masters, or one for each.
//                                  Required.
//     fill              text       "non-zero", "even-odd". What counts as ink in the input.
//                                  Default: "non-zero".
//     contours          numbers    The indices of the contours to work on. Default: all.
// "knife"               Cuts the ink apart along a path.
//     path              outline    The lines or curves to cut along, open or closed. Required.
//     contours          numbers    The indices of the contours to work on. Default: all.
// "clean"               Fixes the faults that need no designer's eye, and lists them as findings.
//     tolerance         number     How far the outline may move. Default: 0.5 per 1,000 of em, and
//                                  less near a hairline.
//     only              texts      "overlap", "component-overlap", "repeated-point",
//                                  "collinear-point", "spike", "empty-contour", "flat-curve",
//                                  "direction", "needless-point", "missing-extremum", "kink",
//                                  "almost-level", "incompatible", "start-point", "contour-order",
//                                  "component-order", "master-direction", "anchor-mismatch",
//                                  "interpolation-kink", "open-contour", "tiny-contour",
//                                  "short-segment", "jaggy", "off-metric", "duplicate-component",
//                                  "mirrored-component", "lopsided-handles". Look only for these
//                                  kinds. Default: all.
//     skip              texts      "overlap", "component-overlap", "repeated-point",
//                                  "collinear-point", "spike", "empty-contour", "flat-curve",
//                                  "direction", "needless-point", "missing-extremum", "kink",
//                                  "almost-level", "incompatible", "start-point", "contour-order",
//                                  "component-order", "master-direction", "anchor-mismatch",
//                                  "interpolation-kink", "open-contour", "tiny-contour",
//                                  "short-segment", "jaggy", "off-metric", "duplicate-component",
//                                  "mirrored-component", "lopsided-handles". Leave these kinds
//                                  alone.
//     direction         text       "ccw", "cw". The way that outer contours should run. Default:
//                                  clockwise in a TTF, and otherwise as the largest contour does,
//                                  or in a whole font as most glyphs do.
//     also              texts      "overlap", "component-overlap", "repeated-point",
//                                  "collinear-point", "spike", "empty-contour", "flat-curve",
//                                  "direction", "needless-point", "missing-extremum", "kink",
//                                  "almost-level", "incompatible", "start-point", "contour-order",
//                                  "component-order", "master-direction", "anchor-mismatch",
//                                  "interpolation-kink", "open-contour", "tiny-contour",
//                                  "short-segment", "jaggy", "off-metric", "duplicate-component",
//                                  "mirrored-component", "lopsided-handles". Also fix these kinds,
//                                  which changes the drawing by the distance in the report: kink,
//                                  almost-level, off-metric, short-segment, tiny-contour,
//                                  duplicate-component and missing-extremum.
// "delete_points"       Deletes on-curve points, and keeps the shape.
//     points            point IDs  The on-curve points to delete, in any order. Required.
//     keep              text       "shape", "area", "closest". What to preserve: the shape, with
//                                  the handles that a designer would draw; the area; or the closest
//                                  curve, whatever its handles look like. Default: "shape".
// "insert_point"        Splits a segment.
//     contour           number     The index of the contour. Required.
//     segment           number     The index of the segment. Segment 0 starts at the contour's
//                                  first on-curve point, and each quadratic counts as one.
//                                  Required.
//     t                 number     The parameter on that segment, between 0 and 1. Required.
// "simplify"            Redraws with the fewest segments that stay within the tolerance.
//     tolerance         number     How far the outline may move. Default: 1 per 1,000 of em, and
//                                  less near a hairline.
//     free              flag       Let the points at extrema go too.
//     to                text       "cubic", "quadratic". The curves of the result. Default: each
//                                  contour keeps its own.
//     contours          numbers    The indices of the contours to work on. Default: all.
// "add_extrema"         Adds the points that are missing at extrema.
//     contours          numbers    The indices of the contours to work on. Default: all.
// "convert"             Converts all curves to one degree.
//     to                text       "cubic", "quadratic". The curves of the result. Required.
//     tolerance         number     How far the outline may move. Default: 1 per 1,000 of em, and
//                                  less near a hairline.
// "offset"              Moves every edge outward or inward.
//     distance          amount     How far every edge moves: outward if positive, inward if
//                                  negative. Required.
//     join              text       "miter", "round", "bevel", "miter-or-bevel". The shape of outer
//                                  corners. Default: "miter".
//     miter_limit       number     How far a miter may reach from its corner, in multiples of the
//                                  distance; at least 1. Default: 4.
//     tolerance         number     How far the result may lie from the true shape. Default: 0.25
//                                  per 1,000 of em, and less near a hairline.
//     keep_points       flag       Keep the contours and points of the source, overlaps included,
//                                  so that the result interpolates with it. The report's distance
//                                  says how far off that is.
//     contours          numbers    The indices of the contours to work on. Default: all.
// "embolden"            Thickens stems, and keeps heights and side bearings.
//     x                 amount     How much thicker vertical stems get; thinner if negative.
//     y                 amount     How much thicker horizontal strokes get; thinner if negative.
//     advance           amount     The glyph's advance. Default: the glyph's own if it is known, or
//                                  else one that no ink reaches.
//     keep_advance      flag       Grow into the side bearings, so that the advance stays. It is on
//                                  by itself in a font that is known to be fixed-pitch.
//     x_height          amount     The x-height. Default: the font's if it is known, or else half
//                                  the em.
//     cap_height        amount     The cap height. Default: the font's if it is known.
//     keep_heights      flag       Keep the baseline, the heights and their overshoots. Default:
//                                  on.
//     join              text       "miter", "round", "bevel", "miter-or-bevel". The shape of outer
//                                  corners. Default: "miter".
//     miter_limit       number     How far a miter may reach from its corner, in multiples of the
//                                  distance that the edges move; at least 1. Default: 4.
//     tolerance         number     How far the result may lie from the true shape. Default: 0.25
//                                  per 1,000 of em, and less near a hairline.
//     keep_points       flag       Keep the contours and points of the source, overlaps included,
//                                  so that the result interpolates with it. The report's distance
//                                  says how far off that is.
//     min_stroke        number     No stroke thins and no gap closes beyond this, unless it is
//                                  narrower already. With 0 they may vanish. Default: 8 per 1,000
//                                  of em.
//     italic_angle      amount     The degrees by which stems lean, counter-clockwise from
//                                  vertical. Default: the font's if it is known, or else that of
//                                  the glyph's own stems.
// "stroke"              Draws along open and closed contours with a nib.
//     width             amount     The width at the start of each contour. Required.
//     end_width         amount     The width at the end of an open contour, and halfway round a
//                                  closed one. Default: `width`.
//     widths            JSON       Widths at single on-curve points. In a contour that has any, the
//                                  width runs from each to the next; the ends of an open contour
//                                  that have none take `width` and `end_width`. As in [{"point":
//                                  {"contour": 0, "point": 3}, "width": 40}].
//     taper             text       "length", "parameter". What a changing width changes evenly
//                                  with. Default: "length".
//     cap               text       "butt", "round", "square". The ends of open contours. Default:
//                                  "butt".
//     join              text       "miter", "round", "bevel", "miter-or-bevel". The shape of outer
//                                  corners. Default: "miter".
//     miter_limit       number     How far a miter may reach from its corner, in half widths; at
//                                  least 1. Default: 4.
//     nib_ratio         number     The thickness of an elliptical nib as a share of its width, from
//                                  0, a flat nib, to 1. Default: 1.
//     nib_angle         number     The direction of the nib's width, in degrees counter-clockwise
//                                  from the x axis. Default: 0.
//     tolerance         number     How far the result may lie from the true shape. Default: 0.25
//                                  per 1,000 of em, and less near a hairline.
//     side              text       "both", "left", "right". The side of each contour, seen along
//                                  its direction, on which the stroke lies. Default: "both".
//     contours          numbers    The indices of the contours to work on. Default: all.
// "redraw"              Draws a traced or imported outline again, as a designer would.
//     tolerance         number     How far the outline may move; anything finer counts as noise.
//                                  Default: 3 per 1,000 of em.
//     italic_angle      number     The angle of italic stems in degrees, negative if they lean to
//                                  the right. Default: the font's.
//     contours          numbers    The indices of the contours to work on. Default: all.
// "balance"             Evens the tension of each curve's two handles.
//     tolerance         number     How far the outline may move. Default: 1 per 1,000 of em, and
//                                  less near a hairline.
//     points            point IDs  The curves to work on, each by a handle or by both its ends; a
//                                  lone on-curve point stands for the curves on both sides.
//                                  Default: all.
//     contours          numbers    The indices of the contours to work on. Default: all.
// "harmonize"           Makes the curvature continuous at smooth points.
//     tolerance         number     How far the outline may move. Default: 1 per 1,000 of em, and
//                                  less near a hairline.
//     points            point IDs  The smooth points to work on, each by itself or by a handle.
//                                  Default: all.
//     contours          numbers    The indices of the contours to work on. Default: all.
// "make_compatible"     Matches the contours and points of all masters to the default's, and keeps
//                       their ink.
//     tolerance         number     How far a master may move when it loses a point that it does not
//                                  need. Default: 0.8 per 1,000 of em.
// "scale"               Scales, and keeps the stems and the points.
//     x                 amount     The factor of the width. Default: 1.
//     y                 amount     The factor of the height. Default: 1.
//     stem_x            amount     How much thicker vertical stems get than they were; thinner if
//                                  negative.
//     stem_y            amount     How much thicker horizontal strokes get than they were; thinner
//                                  if negative.
//     advance           amount     The glyph's advance before scaling. Default: the glyph's own if
//                                  it is known.
// "slant"               Slants, and keeps the weight of curves and the points.
//     angle             number     The degrees by which vertical stems lean to the right; to the
//                                  left if negative. Required.
//     pivot             amount     The height that stays in place. Default: half the x-height if
//                                  that is known, or else a quarter of the em.
// "check"               Lists faults, and changes nothing.
//     tolerance         number     How far cleaning may move the outline. Default: 0.5 per 1,000 of
//                                  em, and less near a hairline.
//     only              texts      "overlap", "component-overlap", "repeated-point",
//                                  "collinear-point", "spike", "empty-contour", "flat-curve",
//                                  "direction", "needless-point", "missing-extremum", "kink",
//                                  "almost-level", "incompatible", "start-point", "contour-order",
//                                  "component-order", "master-direction", "anchor-mismatch",
//                                  "interpolation-kink", "open-contour", "tiny-contour",
//                                  "short-segment", "jaggy", "off-metric", "duplicate-component",
//                                  "mirrored-component", "lopsided-handles". Look only for these
//                                  kinds. Default: all.
//     skip              texts      "overlap", "component-overlap", "repeated-point",
//                                  "collinear-point", "spike", "empty-contour", "flat-curve",
//                                  "direction", "needless-point", "missing-extremum", "kink",
//                                  "almost-level", "incompatible", "start-point", "contour-order",
//                                  "component-order", "master-direction", "anchor-mismatch",
//                                  "interpolation-kink", "open-contour", "tiny-contour",
//                                  "short-segment", "jaggy", "off-metric", "duplicate-component",
//                                  "mirrored-component", "lopsided-handles". Leave these kinds
//                                  alone.
//     direction         text       "ccw", "cw". The way that outer contours should run. Default:
//                                  clockwise in a TTF, and otherwise as the largest contour does,
//                                  or in a whole font as most glyphs do.
//     components        JSON       For each master, the outline of each of its components, in
//                                  place.
// Every operation:
//     units_per_em      number     The size of the em, with which default distances scale. A font
//                                  that is known gives its own. Default: 1000.
//     round             text       Where new points may lie: "none" is anywhere, and a number is
//                                  the step of a grid. Default: "auto", which is whole numbers in a
//                                  contour that was on whole numbers, and otherwise three decimals.
//     smooth_angle      number     Tangents that agree within this many degrees make a point
//                                  smooth. Default: 3.
//     drift             number     How far the shapes between masters may move. Default: 3 per
//                                  1,000 of em.
//     truetype          flag       Make the result fit for a TTF: new curves are quadratic and on
//                                  whole numbers, new outer contours run clockwise, and a tolerance
//                                  covers the rounding too.
//     locations         numbers    Each master's normalised coordinates, master after master; all 0
//                                  for the default. Without them all masters count as neighbours.
// Only with outline_ops_run_glyph:
//     decompose         text       "never", "overlapping", "always". When components become
//                                  contours: "overlapping" is in glyphs whose parts overlap each
//                                  other, or what they are combined with. Default: never; in a
//                                  binary, overlapping for the operations that remove overlaps.
//     independent       flag       Edit each master alone, even if they then no longer interpolate.
//     verify_components flag       Refuse a glyph with a cycle or a missing base glyph, even if the
//                                  edit does not need them.

#ifndef OUTLINE_OPS_H
#define OUTLINE_OPS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The version of this header, as major * 10000 + minor * 100 + patch.
#define OUTLINE_OPS_VERSION_NUMBER 100

// Point kind: a handle.
#define OUTLINE_OPS_OFF_CURVE 0

// Point kind: the first point of an open contour. A contour without one is closed.
#define OUTLINE_OPS_MOVE 1

// Point kind: the end of a line.
#define OUTLINE_OPS_LINE 2

// Point kind: the end of a cubic, after its two handles ("curve" in a UFO).
#define OUTLINE_OPS_CUBIC 3

// Point kind: the end of quadratics, with an implied point between each two handles ("qcurve").
#define OUTLINE_OPS_QUADRATIC 4

// Point flag: the designer marked it smooth.
#define OUTLINE_OPS_SMOOTH 1

// Point flag: it has a name, so cleaning and simplifying keep it.
#define OUTLINE_OPS_NAMED 2

// Origin: a new handle, or a new point with no one source.
#define OUTLINE_OPS_FROM_NOWHERE 0

// Origin: a point of the input, which may have moved.
#define OUTLINE_OPS_FROM_POINT 1

// Origin: a new on-curve point, derived from a place on a segment of the input.
#define OUTLINE_OPS_FROM_SEGMENT 2

// Options for one operation, by name. They can be used for any number of runs.
//
// Each setter copies its value, and replaces an earlier one of that name. You may ignore a
// setter's status: a run with these options fails in the same way. Names and ranges are checked
// by the run.
typedef struct OutlineOpsOptions OutlineOpsOptions;

// OUTLINE_OPS_OK, or one of the OUTLINE_OPS_ERROR constants.
typedef int32_t OutlineOpsStatus;

// The position of a point in an outline.
typedef struct OutlineOpsPointId {
  // The index of the contour.
  size_t contour;
  // The index among that contour's points, handles included.
  size_t point;
} OutlineOpsPointId;

// A point, as in a UFO: an on-curve point has the kind of the segment that ends at it. A closed
// contour does not repeat its first point; the handles at its end lead to that point.
typedef struct OutlineOpsPoint {
  // In font units.
  double x;
  // In font units, upward.
  double y;
  // OUTLINE_OPS_OFF_CURVE, _MOVE, _LINE, _CUBIC or _QUADRATIC.
  uint16_t kind;
  // 0, or OUTLINE_OPS_SMOOTH and OUTLINE_OPS_NAMED.
  uint16_t flags;
  // Your mark, which follows the point into the result. 0 is none, as on new points.
  uint32_t tag;
} OutlineOpsPoint;

// A contour: the next `point_count` points of its outline.
typedef struct OutlineOpsContour {
  // How many points it has, handles included.
  size_t point_count;
  // Your mark, or 0. When contours merge or split, at most one result keeps it.
  uint32_t tag;
} OutlineOpsContour;

// The contours of a glyph. Ink is where their winding number is not zero.
typedef struct OutlineOpsOutline {
  // The points of all contours, one contour after another.
  const struct OutlineOpsPoint *points;
  // The sum of the contours' point counts.
  size_t point_count;
  // The contours.
  const struct OutlineOpsContour *contours;
  // How many contours there are.
  size_t contour_count;
} OutlineOpsOutline;

// Another glyph, placed in this one.
typedef struct OutlineOpsComponent {
  // The name of the other glyph.
  const char *base;
  // As in a UFO: xScale, xyScale, yxScale, yScale, xOffset, yOffset.
  double transform[6];
  // Your mark, or 0. It follows the component into the result.
  uint32_t tag;
} OutlineOpsComponent;

// A place at which marks attach.
typedef struct OutlineOpsAnchor {
  // Its name, or null.
  const char *name;
  // The position.
  double x;
  // The position.
  double y;
} OutlineOpsAnchor;

// One master of a glyph: all that an edit may change.
typedef struct OutlineOpsGlyph {
  // The name by which components refer to it, or null.
  const char *name;
  // Its advance width. A glyph whose advance is 0 is taken to be a mark.
  double advance;
  // Its own contours.
  struct OutlineOpsOutline outline;
  // The glyphs that it includes. An edit may move them, or turn all of them into contours.
  const struct OutlineOpsComponent *components;
  // How many components there are.
  size_t component_count;
  // Its anchors. An edit may move them.
  const struct OutlineOpsAnchor *anchors;
  // How many anchors there are.
  size_t anchor_count;
} OutlineOpsGlyph;

// A place on an outline.
typedef struct OutlineOpsNearest {
  // The index of the contour.
  size_t contour;
  // The index of the segment, counted as in OutlineOpsOrigin.
  size_t segment;
  // The parameter on that segment.
  double t;
  // The position.
  double x;
  // The position.
  double y;
  // How far it is from the point that was asked about; infinite if there is no segment.
  double distance;
} OutlineOpsNearest;

// Where a point of a result came from. Fields that do not apply are 0.
typedef struct OutlineOpsOrigin {
  // OUTLINE_OPS_FROM_NOWHERE, _FROM_POINT or _FROM_SEGMENT.
  uint32_t from;
  // The index of the input's contour.
  size_t contour;
  // The index of the point or the segment in that contour. Segment 0 starts at the first
  // on-curve point, and each quadratic counts as one.
  size_t index;
  // The parameter on that segment, from 0 to 1.
  double t;
} OutlineOpsOrigin;

// A finding or a note.
typedef struct OutlineOpsRemark {
  // A name that never changes. For a finding, one of the kinds listed at the top. For a
  // note, such as "incompatible", "left-out", "new-crossing", "beyond-tolerance" or "dropped".
  const char *kind;
  // A sentence for the user.
  const char *message;
  // The master that it concerns; 0 for a note.
  size_t master;
  // The place, or NaN if it has none.
  double x;
  // The place, or NaN if it has none.
  double y;
} OutlineOpsRemark;

// What an operation did. Only the library makes one. Read it; do not change or copy it.
typedef struct OutlineOpsResult {
  // How many masters were passed in: the length of the next three arrays.
  size_t master_count;
  // Each master's whole outline afterwards, also if it did not change. What the operation did
  // not touch is as it was, bit for bit. They can be passed straight to another run.
  const struct OutlineOpsOutline *outlines;
  // Whether each master changed.
  const bool *changed;
  // origins[m][i] says where outlines[m].points[i] came from.
  const struct OutlineOpsOrigin *const *origins;
  // The largest distance of any master from its true shape, rounding included.
  double distance;
  // How hard the boolean engine had to work: "direct", "widened" or "flattened".
  const char *tier;
  // What "clean" fixed, or "check" found.
  const struct OutlineOpsRemark *findings;
  // How many findings there are.
  size_t finding_count;
  // What the user should know, and that is no failure.
  const struct OutlineOpsRemark *notes;
  // How many notes there are.
  size_t note_count;
  // From outline_ops_run_glyph, each master's whole glyph afterwards; otherwise null.
  const struct OutlineOpsGlyph *glyphs;
} OutlineOpsResult;

// Status: success.
#define OUTLINE_OPS_OK 0

// Status: a null or misaligned pointer, an impossible count, a string that is not UTF-8, or an
// unknown operation.
#define OUTLINE_OPS_ERROR_ARGUMENT 1

// Status: the points do not form an outline, or a component cannot be placed.
#define OUTLINE_OPS_ERROR_OUTLINE 2

// Status: an option is unknown or missing, or has a value that cannot be used.
#define OUTLINE_OPS_ERROR_OPTION 3

// Status: the input is beyond a limit, which the message states.
#define OUTLINE_OPS_ERROR_TOO_COMPLEX 4

// Status: no result passed the operation's own checks.
#define OUTLINE_OPS_ERROR_UNSOLVED 5

// Status: a bug in the library. It is safe to go on.
#define OUTLINE_OPS_ERROR_INTERNAL 6

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library, such as "0.1.0". The string is static.
const char *outline_ops_version(void);

// The version of the library, to compare with OUTLINE_OPS_VERSION_NUMBER.
uint32_t outline_ops_version_number(void);

// New options, all at their defaults. Never null. Free them with outline_ops_options_free.
struct OutlineOpsOptions *outline_ops_options_new(void);

// Frees options. Null is allowed.
void outline_ops_options_free(struct OutlineOpsOptions *options);

// Sets an option of the type number or amount.
OutlineOpsStatus outline_ops_set_number(struct OutlineOpsOptions *options,
                                        const char *name,
                                        double value);

// Sets an option of the type numbers, or an amount with one number for each master.
OutlineOpsStatus outline_ops_set_numbers(struct OutlineOpsOptions *options,
                                         const char *name,
                                         const double *values,
                                         size_t count);

// Sets an option of the type flag.
OutlineOpsStatus outline_ops_set_flag(struct OutlineOpsOptions *options,
                                      const char *name,
                                      bool value);

// Sets an option of the type text.
OutlineOpsStatus outline_ops_set_text(struct OutlineOpsOptions *options,
                                      const char *name,
                                      const char *value);

// Sets an option of the type texts.
OutlineOpsStatus outline_ops_set_texts(struct OutlineOpsOptions *options,
                                       const char *name,
                                       const char *const *values,
                                       size_t count);

// Sets an option of the type point IDs.
OutlineOpsStatus outline_ops_set_point_ids(struct OutlineOpsOptions *options,
                                           const char *name,
                                           const struct OutlineOpsPointId *values,
                                           size_t count);

// Sets an option of the type outline.
OutlineOpsStatus outline_ops_set_outline(struct OutlineOpsOptions *options,
                                         const char *name,
                                         const struct OutlineOpsOutline *value);

// Sets an option of the type outlines.
OutlineOpsStatus outline_ops_set_outlines(struct OutlineOpsOptions *options,
                                          const char *name,
                                          const struct OutlineOpsOutline *values,
                                          size_t count);

// Sets an option of any type to a value in JSON.
OutlineOpsStatus outline_ops_set_json(struct OutlineOpsOptions *options,
                                      const char *name,
                                      const char *value);

// Gives outline_ops_run_glyph the other glyphs of one master's font: those that the edited glyph
// uses, at any depth. Add those that use it, and "clean" keeps the directions on which they depend.
// A base glyph that a master lacks is interpolated from the others.
OutlineOpsStatus outline_ops_set_bases(struct OutlineOpsOptions *options,
                                       size_t master,
                                       const struct OutlineOpsGlyph *glyphs,
                                       size_t count);

// Finds the place on any segment that is nearest to (x, y).
OutlineOpsStatus outline_ops_nearest(const struct OutlineOpsOutline *outline,
                                     double x,
                                     double y,
                                     struct OutlineOpsNearest *nearest);

// Finds whether there is ink at (x, y). On the outline itself the answer may be either.
OutlineOpsStatus outline_ops_contains(const struct OutlineOpsOutline *outline,
                                      double x,
                                      double y,
                                      bool *contains);

// Finds whether "remove_overlap" would change an outline.
OutlineOpsStatus outline_ops_overlaps(const struct OutlineOpsOutline *outline, bool *overlaps);

// Makes a master's metrics follow a run of "embolden" with these options: changes *advance, and
// moves `anchor_count` anchors, given as x, y, x, y and so on.
OutlineOpsStatus outline_ops_embolden_metrics(const struct OutlineOpsOptions *options,
                                              size_t master,
                                              double *advance,
                                              double *anchors,
                                              size_t anchor_count);

// Frees a result and everything that it points to. Null is allowed.
void outline_ops_result_free(struct OutlineOpsResult *result);

// Runs an operation on one outline, or on all masters of a glyph so that they stay compatible.
//
// `masters` is an array of `master_count` outlines, at least one. `options` may be null for the
// defaults. On success *result is yours to free with outline_ops_result_free; on failure it is
// null.
//
// The top of this header lists each operation with its options. It sees only the outlines; for
// components, advances and anchors, use outline_ops_run_glyph.
OutlineOpsStatus outline_ops_run(const char *operation,
                                 const struct OutlineOpsOutline *masters,
                                 size_t master_count,
                                 const struct OutlineOpsOptions *options,
                                 struct OutlineOpsResult **result);

// Like outline_ops_run, for whole glyphs. It decomposes as the option "decompose" asks, moves the
// advance, the anchors and the components in "embolden", and leaves a note where components keep
// an edit from having its effect. outline_ops_set_bases gives it the glyphs that they show.
OutlineOpsStatus outline_ops_run_glyph(const char *operation,
                                       const struct OutlineOpsGlyph *masters,
                                       size_t master_count,
                                       const struct OutlineOpsOptions *options,
                                       struct OutlineOpsResult **result);

// What a status means in general. The string is static; an unknown status has one too.
const char *outline_ops_status_message(OutlineOpsStatus status);

// Why this thread's last failing call failed, with the point or option at fault; "" if none has.
// The string belongs to the library, and is valid until this thread's next failure or its end.
const char *outline_ops_last_error(void);

// The index of the master at fault in this thread's last failing call, or -1 if it names none.
ptrdiff_t outline_ops_last_error_master(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* OUTLINE_OPS_H */
