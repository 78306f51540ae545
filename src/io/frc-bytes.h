/* Little-endian integers at any address. */
#pragma once

#include <glib.h>

static inline guint frc_get_uint16(const guint8 *data)
{
    return data[0] | (guint)data[1] << 8;
}

static inline guint32 frc_get_uint32(const guint8 *data)
{
    return frc_get_uint16(data) | (guint32)frc_get_uint16(data + 2) << 16;
}

static inline guint64 frc_get_uint64(const guint8 *data)
{
    return frc_get_uint32(data) | (guint64)frc_get_uint32(data + 4) << 32;
}
