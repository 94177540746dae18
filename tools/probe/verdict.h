/* The exit status of tessera-probe. */
#pragma once

enum verdict { VERDICT_TESSERA, VERDICT_NOT_TESSERA, VERDICT_NOT_TRIED };
