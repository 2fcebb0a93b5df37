namespace ActorPlatform.Api.Http;

/// <summary>Limits how many requests a node works on at once. A request over the limit is told to try again.</summary>
public sealed class Overload(Action release)
{
    private int released;

    public static void Shed(WebApplication app, int atOnce)
    {
        var working = 0;
        Action release = () => Interlocked.Decrement(ref working);
        app.Use(
            async (http, next) =>
            {
                var (place, admitted) = (new Overload(release), Interlocked.Increment(ref working) <= atOnce);
                http.Features.Set(place);
                try
                {
                    // A node that is only busy must not be restarted for it.
                    await (
                        admitted || http.Request.Path.StartsWithSegments("/health")
                            ? next(http)
                            : http.Refuse(Problems.Unavailable)
                    );
                }
                finally
                {
                    place.Leave();
                }
            }
        );
    }

    /// <summary>Releases the permit early, for a long request that only waits from here on.</summary>
    public void Leave()
    {
        if (Interlocked.Exchange(ref released, 1) == 0)
        {
            release();
        }
    }
}
