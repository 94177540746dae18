/* Active queries. */
#pragma once

struct tsr_query_state {
    int unused;
};
