/* The text of the help. All is untranslated rich text. */
#pragma once

typedef struct {
    const char *heading;
    const char *text;
} FrcHelpSection;

typedef struct {
    const char *id; /* a page's name, where it is about one */
    const char *title;
    const FrcHelpSection *sections; /* end with a NULL heading; NULL for the list of symbols */
} FrcHelpTopic;

/* Ends with a NULL id. */
const FrcHelpTopic *frc_help_list_topics(void);
