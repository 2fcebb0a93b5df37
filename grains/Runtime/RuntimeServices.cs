using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Grains.Runtime;

/// <summary>The ways in which a module takes part in what the runtime does.</summary>
public static class RuntimeServices
{
    public static IServiceCollection AddSweeper<T>(
        this IServiceCollection services,
        Func<IGrainFactory, string, Task>? wake = null
    )
        where T : Entity, IKind => services.AddSingleton(new SweptKind(T.Kind, wake ?? GrainsById.Wake));

    public static IServiceCollection AddFollowUp<T>(this IServiceCollection services)
        where T : class, IFollowUp => services.AddSingleton<IFollowUp, T>();

    public static IServiceCollection AddNotifications<T>(this IServiceCollection services)
        where T : class, INotifications => services.AddTransient<INotifications, T>();

    public static IServiceCollection AddCounters<T>(this IServiceCollection services)
        where T : class, ICounters => services.AddSingleton<ICounters, T>();
}
