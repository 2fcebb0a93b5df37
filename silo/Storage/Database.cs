using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Builder;
using DbUp.Engine;

namespace ActorPlatform.Silo.Storage;

/// <summary>An open, migrated database. Its two subclasses are the only code that knows which one it is.</summary>
public abstract class Database : IDisposable
{
    /// <summary>The name by which Orleans' providers know the driver.</summary>
    public abstract string Invariant { get; }

    public abstract DbDataSource Source { get; }

    /// <summary>The test that a text is in a parameter which holds a JSON array.</summary>
    public abstract string IsAmong(string parameter);

    /// <summary>Goes before a query of the outbox, to keep it on its index.</summary>
    public virtual string ByIndex => "";

    public static Database Open(Settings settings) =>
        settings.Postgres is { } connection
            ? new PostgresDatabase(connection)
            : new SqliteDatabase(settings.DataDirectory);

    /// <summary>Turns a driver's fault into one that any node can read, and that callers see as "try again".</summary>
    public static async Task<T> Reaching<T>(Func<Task<T>> work)
    {
        try
        {
            // SQLite's calls block, and must not do so on a grain's scheduler.
            return await Task.Run(work);
        }
        catch (Exception fault)
            when (fault
                    is DbException
                        or IOException
                        or System.Net.Sockets.SocketException
                        or Orleans.Storage.InconsistentStateException
            )
        {
            throw new UnavailableException($"Storage failed: {fault.Message}");
        }
    }

    public virtual Task<T> Writing<T>(Func<Task<T>> write) => Reaching(write);

    public Task<List<T>> Query<T>(string sql, object? parameters = null) =>
        Reaching(async () =>
        {
            await using var connection = await Source.OpenConnectionAsync();
            return (await connection.QueryAsync<T>(sql, parameters)).AsList();
        });

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    protected virtual void Close() => Source.Dispose();

    protected static void Migrate(Func<SupportedDatabases, UpgradeEngineBuilder> target, string folder)
    {
        var scripts = Resources.In(folder).Select(script => new SqlScript(script.Name, script.Text)).ToList();
        var engine = target(DeployChanges.To)
            .WithScripts(scripts)
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();
        if (engine.GetExecutedScripts().Except(scripts.Select(script => script.Name)).FirstOrDefault() is { } unknown)
        {
            throw new StartupException(
                $"The database has a newer schema (migration {unknown}) than this release knows. Run the newer release."
            );
        }

        if (engine.PerformUpgrade() is { Successful: false } result)
        {
            throw new StartupException(
                $"Migration {result.ErrorScript?.Name} failed and was rolled back: {result.Error.Message}"
            );
        }
    }
}
