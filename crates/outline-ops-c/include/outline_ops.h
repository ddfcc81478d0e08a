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
// The operations and their options are listed at outline_ops_run.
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
  // A name that never changes. For a finding, one of the kinds listed at outline_ops_run. For a
  // note, such as "incompatible", "left-out", "empty" or "tolerance-raised".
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
  // What "clean" mended, or "check" found.
  const struct OutlineOpsRemark *findings;
  // How many findings there are.
  size_t finding_count;
  // What the user should know, and that is no failure.
  const struct OutlineOpsRemark *notes;
  // How many notes there are.
  size_t note_count;
} OutlineOpsResult;

// Status: success.
#define OUTLINE_OPS_OK 0

// Status: a null or misaligned pointer, an impossible count, a string that is not UTF-8, or an
// unknown operation.
#define OUTLINE_OPS_ERROR_ARGUMENT 1

// Status: the points do not form an outline.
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
// Below is each operation with its options: name, type (which names the setter), values with the
// default first. An amount is a number, or numbers with one for each master. Distances are in
// font units. Default tolerances are for an em of 1,000, scale with it, and shrink at hairlines.
//
// "remove_overlap"  Merges the contours' ink.
//     fill          text       "non-zero", "even-odd": how the input is read
//     contours      numbers    the indices of the contours to work on; default all
// "combine"         Unites, subtracts or intersects with a second outline.
//     op            text       "union", "difference", "intersection", "xor"
//     operands      outlines   one for all masters, or one for each
//     fill, contours           as above
// "knife"           Cuts the ink apart.
//     path          outline    the lines or curves to cut along, open or closed
//     contours                 as above
// "delete_points"   Deletes on-curve points, and keeps the shape.
//     points        point IDs  in any order
//     keep          text       "shape", "area"
// "insert_point"    Splits a segment. All three are needed; outline_ops_nearest finds them.
//     contour, segment, t      number
// "add_extrema"     Adds the points that are missing at extrema.
//     contours                 as above
// "simplify"        Redraws with the fewest segments.
//     tolerance     number     how far the outline may move; default 1
//     free          flag       let extrema go too
//     to            text       "cubic", "quadratic"; default: each contour keeps its degree
//     contours                 as above
// "convert"         Converts all curves to one degree.
//     to            text       "cubic", "quadratic"
//     tolerance     number     default 1
// "clean"           Mends faults, and lists them as findings.
//     tolerance     number     default 0.5
//     only, skip    texts      kinds: "overlap", "repeated-point", "collinear-point", "spike",
//                              "empty-contour", "flat-curve", "direction", "needless-point"
//     direction     text       "cw", "ccw", for outer contours; default: as the largest runs
// "check"           Only lists findings. It has the options of "clean", and these kinds too:
//                   "missing-extremum", "kink", "almost-level", "incompatible".
// "offset"          Moves every edge.
//     distance      amount     outward if positive, inward if negative
//     join          text       "miter", "round", "bevel"
//     miter_limit   number     default 4
//     tolerance     number     how far from the true offset; default 0.25
//     keep_points   flag       keep the structure, so that the result interpolates with its source
// "embolden"        Thickens stems, and keeps heights. See outline_ops_embolden_metrics.
//     x, y          amount     how much thicker upright and level strokes get
//     advance, x_height, cap_height      amount: the glyph's and the font's, if known
//     keep_advance  flag       grow into the side bearings
//     keep_heights  flag       default true
//     join, miter_limit, tolerance       as for "offset"
// "stroke"          Draws along open and closed contours.
//     width         amount
//     end_width     amount     default: width
//     widths        JSON       [{"point": {"contour": 0, "point": 3}, "width": 40}, ...]
//     taper         text       "length", "parameter": what a width changes evenly with
//     cap           text       "butt", "round", "square"
//     nib_ratio     number     the nib's thickness as a share of its width; default 1
//     nib_angle     number     degrees counter-clockwise
//     join, miter_limit, tolerance       as for "offset"
// Every operation:
//     units_per_em  number     default 1000
//     round         text       "auto": whole numbers in a contour that was on whole numbers,
//                              otherwise three decimals; "none". Or a number: the grid's step.
//     smooth_angle  number     tangents within so many degrees make a point smooth; default 3
//     truetype      flag       new curves are quadratic and on whole numbers, as a TTF needs
//     drift         number     how far the shapes between masters may move; default 3
//     locations     numbers    each master's normalised coordinates, master after master; all 0
//                              for the default. Without them all masters count as neighbours.
OutlineOpsStatus outline_ops_run(const char *operation,
                                 const struct OutlineOpsOutline *masters,
                                 size_t master_count,
                                 const struct OutlineOpsOptions *options,
                                 struct OutlineOpsResult **result);

// What a status means in general. The string is static; an unknown status has one too.
const char *outline_ops_status_message(OutlineOpsStatus status);

// Why this thread's last failing call failed, with the point or option at fault; "" if none has.
// The string belongs to the library, and is valid until this thread's next failure or its end.
const char *outline_ops_last_error(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* OUTLINE_OPS_H */
