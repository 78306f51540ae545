#include "frc-mode-tree.h"

#include "frc-branches.h"
#include "frc-samples.h"

#include <string.h>

enum {
    /* Points at which a call is tried, to see whether g is the least or greatest of its branches.
     */
    N_TRIAL_POINTS = 64,
    MAX_TRIED_BRANCHES = 8 * FRC_MAX_MODES,
    /* In values of the programs of all branches that are tried. */
    MAX_WORK = 4000000,
};
static const double TRIAL_SPREAD = 2;

/* A node that may still be split. */
typedef struct {
    FrcModeNode *node;
    const char *outer_name; /* of the node that its call stands in; or NULL */
    FrcBranching branching; /* that it is an argument of */
    guint argument;
    double g[N_TRIAL_POINTS];
} Candidate;

typedef struct {
    const FrcStandardModel *space;
    FrcModeTree *tree;
    FrcGauge *gauge;
    gboolean *is_random; /* by variable */
    GQueue candidates;
    guint n_modes;
    guint branches_left;
} Splitter;

static void node_free(FrcModeNode *node)
{
    frc_formula_free(node->formula);
    g_free(node->name);
    g_ptr_array_unref(node->children);
    g_free(node);
}

static FrcModeNode *node_new(FrcFormula *formula)
{
    FrcModeNode *node = g_new0(FrcModeNode, 1);
    node->formula = formula;
    node->children = g_ptr_array_new_with_free_func((GDestroyNotify)node_free);
    return node;
}

static const FrcFormula *get_formula(const Splitter *self, const FrcModeNode *node)
{
    return node->formula ? node->formula : self->space->model->formula;
}

/* The origin, and points around it that are the same for every seed. */
static void evaluate_trial_points(Splitter *self)
{
    FrcDice dice = frc_dice_make(0, FRC_PHASE_EXPLORING, 0);
    frc_dice_draw_block(&dice, self->gauge);
    for (guint d = 0; d < self->gauge->dimension; d++) {
        double *row = frc_gauge_get_row(self->gauge, d);
        frc_scale_vector(row, TRIAL_SPREAD, N_TRIAL_POINTS);
        row[0] = 0;
    }
    frc_gauge_run(self->gauge, N_TRIAL_POINTS);
}

static Candidate try_branch(Splitter *self, const FrcModeNode *parent,
                            const FrcBranching *branching, guint argument)
{
    Candidate branch = {
        .node = node_new(frc_branching_choose(branching, get_formula(self, parent), argument)),
        .branching = *branching,
        .argument = argument};
    g_autoptr(FrcEvaluator) evaluator = frc_evaluator_new(branch.node->formula);
    frc_standard_model_evaluate_also(self->gauge->probe, evaluator, N_TRIAL_POINTS, branch.g);
    self->branches_left--;
    return branch;
}

/* FALSE if g is neither, because it does not rise or fall with the call throughout. Where g is both
 * the call has no effect, as in a branch of an `if` that is never taken. */
static gboolean is_extreme_of(const Candidate *parent, const Candidate *branches, guint count,
                              gboolean *is_least)
{
    gboolean is_greatest = TRUE;
    *is_least = TRUE;
    for (guint i = 0; i < N_TRIAL_POINTS; i++) {
        for (guint j = 0; j < count; j++) {
            *is_least &= !(branches[j].g[i] < parent->g[i]);
            is_greatest &= !(branches[j].g[i] > parent->g[i]);
        }
    }
    return *is_least != is_greatest;
}

/* In min(min(a, b), c) the modes are a, b and c. */
static const char *find_outer_name(const Candidate *parent, const FrcBranching *branching)
{
    const gboolean is_the_call =
        parent->node->name &&
        frc_branching_leads_to(&parent->branching, parent->argument, branching);
    return is_the_call ? parent->outer_name : parent->node->name;
}

static void adopt(Splitter *self, const Candidate *parent, Candidate *branch)
{
    g_autofree char *own = frc_branching_dup_name(&branch->branching, branch->argument);
    branch->outer_name = find_outer_name(parent, &branch->branching);
    branch->node->name =
        branch->outer_name ? g_strconcat(branch->outer_name, ": ", own, NULL) : g_strdup(own);
    g_ptr_array_add(parent->node->children, branch->node);
    g_queue_push_tail(&self->candidates, g_memdup2(branch, sizeof *branch));
}

static gboolean try_split(Splitter *self, const Candidate *parent, const FrcBranching *branching)
{
    const guint count = branching->n_arguments;
    if (self->n_modes + count - 1 > FRC_MAX_MODES || count > self->branches_left) {
        self->tree->is_cut = TRUE;
        return FALSE;
    }
    g_autofree Candidate *branches = g_new(Candidate, count);
    for (guint i = 0; i < count; i++)
        branches[i] = try_branch(self, parent->node, branching, i);
    const gboolean is_split = is_extreme_of(parent, branches, count, &parent->node->is_least);
    for (guint i = 0; i < count; i++) {
        if (is_split)
            adopt(self, parent, &branches[i]);
        else
            node_free(branches[i].node);
    }
    self->n_modes += is_split ? count - 1 : 0;
    return is_split;
}

/* A cap within a rule, such as min(1, χ), is no further way of failing. */
static gboolean has_modes(const FrcBranching *branching)
{
    return branching->n_random >= (branching->is_result ? 1 : 2);
}

static void split(Splitter *self, const Candidate *candidate)
{
    g_autoptr(GArray) branchings =
        frc_branchings_list(get_formula(self, candidate->node), self->is_random);
    for (guint i = 0; i < branchings->len; i++) {
        const FrcBranching *branching = &g_array_index(branchings, FrcBranching, i);
        if (has_modes(branching) && try_split(self, candidate, branching))
            return;
    }
}

/* A dossier stores each mode's β under its name. */
static void make_name_unique(FrcModeNode *node, GHashTable *names)
{
    g_autofree char *stem = g_strdup(node->name);
    for (guint number = 2; g_hash_table_contains(names, node->name); number++) {
        g_free(node->name);
        node->name = g_strdup_printf("%s (%u)", stem, number);
    }
    g_hash_table_add(names, node->name);
}

static void list_modes(FrcModeTree *self, FrcModeNode *node, GHashTable *names)
{
    for (guint i = 0; i < node->children->len; i++)
        list_modes(self, node->children->pdata[i], names);
    if (node->children->len > 0) {
        self->is_series &= node->is_least;
        return;
    }
    if (node->name)
        make_name_unique(node, names);
    node->index = self->modes->len;
    g_ptr_array_add(self->modes, node);
}

/* Level by level, so that the limit costs inner calls before outer ones. */
static void grow(FrcModeTree *tree, const FrcStandardModel *space, gboolean *is_random)
{
    g_autoptr(FrcGauge) gauge = frc_gauge_new(&space->state);
    const guint affordable = MAX_WORK / frc_formula_count_values(space->model->formula);
    Splitter self = {
        space, tree, gauge, is_random, G_QUEUE_INIT, 1, MIN(MAX_TRIED_BRANCHES, affordable)};
    evaluate_trial_points(&self);
    Candidate whole = {.node = tree->root};
    memcpy(whole.g, gauge->g, sizeof whole.g);
    split(&self, &whole);
    while (!g_queue_is_empty(&self.candidates)) {
        g_autofree Candidate *candidate = g_queue_pop_head(&self.candidates);
        split(&self, candidate);
    }
}

FrcModeTree *frc_mode_tree_new(const FrcStandardModel *space)
{
    const FrcModel *model = space->model;
    FrcModeTree *self = g_new(FrcModeTree, 1);
    *self = (FrcModeTree){node_new(NULL), g_ptr_array_new(), .is_series = TRUE};
    g_autofree gboolean *is_random = g_new0(gboolean, model->n_variables);
    for (guint i = 0; i < model->n_variables; i++)
        is_random[i] = model->sds[i] > 0 || (model->nested && i == model->nested_result);
    g_autoptr(GArray) branchings = frc_branchings_list(model->formula, is_random);
    if (branchings->len > 0)
        grow(self, space, is_random);
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    list_modes(self, self->root, names);
    return self;
}

void frc_mode_tree_free(FrcModeTree *self)
{
    if (!self)
        return;
    node_free(self->root);
    g_ptr_array_unref(self->modes);
    g_free(self);
}
