/* ---- Narration ---- */

/* One line for a step: the place in the input, the state, and what the parser does there. */
static void ag_narrate(PCB_DECL, int ag_state, const char *ag_verb, const char *ag_object)
{
    (void)&(PCB);
    if (!(NARRATING)) return;
#if WITH_POSITIONS
    fprintf(stderr, "%d:%d ", (PCB).line, (PCB).column);
#endif
    fprintf(stderr, "S%03d %s%s\n", ag_state, ag_verb, ag_object);
}
