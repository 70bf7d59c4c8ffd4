namespace OptGrpc.Service.Tests.Support;

/// <summary>Debian's Python and its gRPC client, with stubs that are generated for one test.</summary>
internal sealed record Python(DirectoryInfo Stubs) : IDisposable
{
    // Another Python on the PATH would not see Debian's packages.
    public const string Program = "/usr/bin/python3";
    public const string GrpcPackage = "/usr/lib/python3/dist-packages/grpc/__init__.py";
    public const string ProtobufPackage = "/usr/lib/python3/dist-packages/google/protobuf/__init__.py";

    // Debian's grpc_tools is too old for optional fields.
    public const string Compiler = "protoc";
    public const string Plugin = "grpc_python_plugin";

    public static async Task<Python> GenerateStubsAsync()
    {
        DirectoryInfo stubs = Directory.CreateTempSubdirectory("optgrpc-python");
        string protos = Repository.PathOf("protos");
        using var protoc = new ChildProcess(Compiler,
        [
            "--proto_path=" + protos, "--python_out=" + stubs.FullName, "--grpc_python_out=" + stubs.FullName,
            "--plugin=protoc-gen-grpc_python=" + NeedsAttribute.Find(Plugin),
            .. Directory.GetFiles(Path.Combine(protos, "optgrpc/v1"), "*.proto"),
        ]);
        Assert.True(await protoc.ExitCodeAsync() == 0, protoc.Output);
        return new Python(stubs);
    }

    public ChildProcess Start(string script, string address, params string[] environment) =>
        new(Program, [script, address], ["PYTHONPATH=" + Stubs.FullName, .. environment]);

    public void Dispose() => Stubs.Delete(recursive: true);
}

/// <summary>A test that is skipped unless <see cref="Python"/> can run, and any other programs are installed.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsPythonGrpcAttribute(params string[] others) : NeedsAttribute(
    [Python.Program, Python.GrpcPackage, Python.ProtobufPackage, Python.Compiler, Python.Plugin, .. others]);
