#include "frc-standings.h"

#include <string.h>

GHashTable *frc_standings_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static char *dup_digest(const FrcClaims *claims)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    for (guint i = 0; i < claims->values->len; i++) {
        const FrcClaim *claim = &g_array_index(claims->values, FrcClaim, i);
        g_checksum_update(checksum, (const guchar *)claim->key, (gssize)strlen(claim->key) + 1);
        g_checksum_update(checksum, (const guchar *)claim->value, (gssize)strlen(claim->value) + 1);
    }
    return g_strdup(g_checksum_get_string(checksum));
}

FrcStanding frc_standings_get(GHashTable *self, const FrcClaims *claims)
{
    if (claims->values->len == 0)
        return FRC_STANDING_OWN;
    if (!claims->sampler)
        return FRC_STANDING_KEPT;
    g_autofree char *digest = dup_digest(claims);
    return (FrcStanding)GPOINTER_TO_INT(g_hash_table_lookup(self, digest));
}

void frc_standings_set(GHashTable *self, const FrcClaims *claims, FrcStanding standing)
{
    g_hash_table_insert(self, dup_digest(claims), GINT_TO_POINTER(standing));
}
