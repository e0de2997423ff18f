/* ---- Rule coverage ---- */

/* What the file held when it was last read or written, and the reductions made since. */
static unsigned long ag_stored_counts[${rule_count}], ag_new_counts[${rule_count}];

#define AG_COVERAGE_HEADING "${coverage_tag} ${file_version}\ngrammar ${fingerprint}\nrules ${rule_count}\n"

/* Counts for another grammar, or in a damaged file, are dropped. */
void $_read_counts(void)
{
    char ag_heading[sizeof AG_COVERAGE_HEADING] = "";
    int ag_rule = 0;
    FILE *ag_file = fopen(AG_COVERAGE_FILE_NAME, "r");
    if (ag_file) {
        if (fread(ag_heading, sizeof ag_heading - 1, 1, ag_file) == 1 && !strcmp(ag_heading, AG_COVERAGE_HEADING))
            while (ag_rule < ${rule_count} && fscanf(ag_file, "%lu", &ag_stored_counts[ag_rule]) == 1) ag_rule++;
        fclose(ag_file);
    }
    if (ag_rule < ${rule_count}) memset(ag_stored_counts, 0, sizeof ag_stored_counts);
}

void $_write_counts(void)
{
    int ag_rule;
    FILE *ag_file = fopen(AG_COVERAGE_FILE_NAME, "w");
    if (!ag_file) return;
    fputs(AG_COVERAGE_HEADING, ag_file);
    for (ag_rule = 0; ag_rule < ${rule_count}; ag_rule++) {
        ag_stored_counts[ag_rule] += ag_new_counts[ag_rule];
        ag_new_counts[ag_rule] = 0;
        fprintf(ag_file, "%lu\n", ag_stored_counts[ag_rule]);
    }
    fclose(ag_file);
}
