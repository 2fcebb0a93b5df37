using System.Data.Common;
using Dapper;
using Npgsql;

namespace ActorPlatform.Silo.Storage;

public sealed class PostgresDatabase : Database
{
    private const long MigrationLock = 0x4163746F72506C74;

    public PostgresDatabase(string connectionString)
    {
        var given = new DbConnectionStringBuilder { ConnectionString = connectionString };
        var tuned = new NpgsqlConnectionStringBuilder(connectionString);

        // The driver's default of 100 is all that a default server allows, for every node together.
        tuned.MaxPoolSize = given.ContainsKey("Maximum Pool Size") ? tuned.MaxPoolSize : 20;
        tuned.GssEncryptionMode = given.ContainsKey("GSS Encryption Mode")
            ? tuned.GssEncryptionMode
            : GssEncryptionMode.Disable;
        Source = NpgsqlDataSource.Create(tuned);

        // Unpooled, so that closing the connection is sure to release the lock.
        tuned.Pooling = false;
        try
        {
            using var connection = new NpgsqlConnection(tuned.ConnectionString);
            connection.Open();
            connection.Execute("SELECT pg_advisory_lock(@MigrationLock)", new { MigrationLock }, commandTimeout: 0);
            Migrate(to => to.PostgresqlDatabase(tuned.ConnectionString), "postgres");
        }
        catch (Exception fault) when (fault is DbException or System.Net.Sockets.SocketException)
        {
            throw new StartupException($"The database in ConnectionStrings__Postgres cannot be used: {fault.Message}");
        }
    }

    public override string Invariant => "Npgsql";

    public override DbDataSource Source { get; }

    // The planner takes the outbox for tiny, but until the next vacuum it is full of dead rows, which only a plain
    // index
    // scan learns to pass by. The pool resets these settings.
    public override string ByIndex => "SET enable_seqscan = off; SET enable_bitmapscan = off; ";

    public override string IsAmong(string parameter) =>
        $"= ANY (ARRAY(SELECT json_array_elements_text(CAST({parameter} AS json))))";
}
