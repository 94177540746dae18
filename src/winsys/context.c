#include "winsys/context.h"

#include "util/memory.h"

const char *tsr_context_refusal_reason(enum tsr_context_refusal refusal)
{
    static const char *const reasons[] = {
        [TSR_CONTEXT_UNDEFINED_VERSION] = "no version has this number and these flags",
        [TSR_CONTEXT_BAD_PROFILE] = "the profile mask must name exactly one profile",
        [TSR_CONTEXT_UNSUPPORTED_VERSION] = "Tessera does not implement this version",
        [TSR_CONTEXT_NEEDS_ERRORS] = "a debug or robust context cannot do without errors",
        [TSR_CONTEXT_CANNOT_SHARE] =
            "the share context differs in error checks or in reset notification",
        [TSR_CONTEXT_NO_MEMORY] = "there is no memory for the context",
    };

    return reasons[refusal];
}

static bool version_is_defined(const struct tsr_context_request *request)
{
    if ((request->flags & TSR_FLAG_FORWARD_COMPATIBLE) && (request->es || request->major < 3))
        return false;
    return tsr_version_exists(request->es, request->major, request->minor);
}

/*
 * Before 3.2 the profile mask means nothing. Version 3.1 may come with ARB_compatibility or
 * without, and programs exist that count on having it. Such a context must call itself 3.1.
 */
static enum tsr_api api_for(const struct tsr_context_request *request, int version)
{
    if (request->es)
        return request->major == 1 ? TSR_API_ES1 : TSR_API_ES;
    if (version >= 32)
        return request->profiles == TSR_PROFILE_CORE ? TSR_API_CORE : TSR_API_COMPATIBILITY;
    return request->flags & TSR_FLAG_FORWARD_COMPATIBLE ? TSR_API_CORE : TSR_API_COMPATIBILITY;
}

static enum tsr_context_refusal grant_api(const struct tsr_context_request *request,
                                          enum tsr_api *api)
{
    if (!version_is_defined(request))
        return TSR_CONTEXT_UNDEFINED_VERSION;

    int version = request->major * 10 + request->minor;

    if (!request->es && version >= 32 && request->profiles != TSR_PROFILE_CORE &&
        request->profiles != TSR_PROFILE_COMPATIBILITY)
        return TSR_CONTEXT_BAD_PROFILE;
    *api = api_for(request, version);
    return version <= tsr_api_version(*api) ? TSR_CONTEXT_GRANTED : TSR_CONTEXT_UNSUPPORTED_VERSION;
}

static void clean_up(void *object)
{
    tsr_context_destroy(((struct tsr_winsys_context *)object)->core);
}

enum tsr_context_refusal tsr_winsys_context_create(enum tsr_handle_kind kind, void *display,
                                                   const struct tsr_config *config,
                                                   const struct tsr_context_request *request,
                                                   const struct tsr_winsys_context *share,
                                                   struct tsr_winsys_context **context)
{
    struct tsr_context_options options = {
        .debug = request->flags & TSR_FLAG_DEBUG,
        .forward_compatible = request->flags & TSR_FLAG_FORWARD_COMPATIBLE,
        .robust_access = request->flags & TSR_FLAG_ROBUST_ACCESS,
        .loses_on_reset = request->loses_on_reset,
        .no_error = request->no_error,
        .skips_release_flush = request->skips_release_flush,
        .share = share ? share->core : NULL,
        .device = request->device,
    };
    enum tsr_context_refusal refusal = grant_api(request, &options.api);

    if (refusal != TSR_CONTEXT_GRANTED)
        return refusal;
    if (options.no_error && (options.debug || options.robust_access))
        return TSR_CONTEXT_NEEDS_ERRORS;
    if (share && (share->request.loses_on_reset != request->loses_on_reset ||
                  share->request.no_error != request->no_error))
        return TSR_CONTEXT_CANNOT_SHARE;
    options.is_version_31 =
        options.api == TSR_API_COMPATIBILITY && request->major == 3 && request->minor == 1;

    struct tsr_winsys_context *made = TSR_NEW(struct tsr_winsys_context);

    if (made)
        made->core = tsr_context_create(&options);
    if (!made || !made->core) {
        free(made);
        return TSR_CONTEXT_NO_MEMORY;
    }
    tsr_handle_init(&made->handle, kind, display, clean_up);
    made->api = options.api;
    made->request = *request;
    made->config = config;
    made->render_buffer = TSR_NO_BUFFER;
    *context = made;
    return TSR_CONTEXT_GRANTED;
}
