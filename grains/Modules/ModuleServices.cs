using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Grains.Modules;

/// <summary>The ways in which a module takes part in what the runtime does.</summary>
public static class ModuleServices
{
    public static IServiceCollection AddSweeper<T>(this IServiceCollection services)
        where T : Entity, IKind => services.AddSingleton(new SweptKind(T.Kind));

    public static IServiceCollection AddFollowUp<T>(this IServiceCollection services)
        where T : class, IFollowUp => services.AddSingleton<IFollowUp, T>();

    public static IServiceCollection AddNotifications<T>(this IServiceCollection services)
        where T : class, INotifications => services.AddTransient<INotifications, T>();

    public static IServiceCollection AddCounters<T>(this IServiceCollection services)
        where T : class, ICounters => services.AddSingleton<ICounters, T>();
}
