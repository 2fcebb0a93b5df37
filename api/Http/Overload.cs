namespace ActorPlatform.Api.Http;

/// <summary>A request's place among those that a node works on at once. Without one, it is told to try again.</summary>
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

    /// <summary>Gives the place up early, for a request that goes on only to wait.</summary>
    public void Leave()
    {
        if (Interlocked.Exchange(ref released, 1) == 0)
        {
            release();
        }
    }
}
