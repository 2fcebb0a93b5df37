using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorPlatform.Silo.Hosting;

public static class Logs
{
    /// <summary>Warnings and worse. As JSON, each line that a request causes has its id.</summary>
    public static void AddQuietDefaults(this ILoggingBuilder logging) =>
        logging
            .Services.Configure<Microsoft.Extensions.Logging.Console.JsonConsoleFormatterOptions>(json =>
                (json.IncludeScopes, json.UseUtcTimestamp, json.TimestampFormat) = (true, true, "O")
            )
            .Configure<LoggerFilterOptions>(options =>
            {
                options.MinLevel = LogLevel.Warning;
                options.Rules.Insert(0, new(null, "Microsoft.AspNetCore", LogLevel.Warning, null));
                options.Rules.Insert(0, new(null, "Microsoft.Extensions.Hosting", LogLevel.Critical, null));

                // The request log would hold the tokens of mailed links, and a request id that is not ours.
                options.Rules.Insert(0, new(null, "Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None, null));

                // At start it can report a stall as long as the machine's uptime.
                options.Rules.Insert(0, new(null, "Orleans.Runtime.Watchdog", LogLevel.Error, null));

                // It warns of short reminder periods, which cost nothing with one reminder for each kind of entity.
                options.Rules.Insert(0, new(null, "Orleans.Hosting.ReminderOptionsValidator", LogLevel.Error, null));
            });
}
