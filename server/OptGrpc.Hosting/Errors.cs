using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Solvers;
using OptGrpc.V1;

namespace OptGrpc.Hosting;

/// <summary>Errors other than refusals. Each is made as a batch error; a unary call gives the same facts.</summary>
internal static class Errors
{
    // A unary status travels in HTTP/2 trailers, of which many clients and proxies accept only 4 to 8 KiB.
    private const int MaxMessageLength = 400;
    private const int MaxDetailBytes = 1400;

    public static BatchError Invalid(InvalidProblemException invalid) => new()
    {
        Code = (int)StatusCode.InvalidArgument,
        Message = invalid.Message,
        FieldViolations =
        {
            invalid.Faults.Select(fault => new FieldViolation { Field = fault.Field, Description = fault.Description }),
        },
    };

    public static BatchError NoProblem()
    {
        string choices = Wording.All([.. ProblemKinds.All.Select(kind => kind.Name)]);
        return Invalid(new(new ProblemFault("problem", $"is not set; expected one of {choices}")));
    }

    public static BatchError NotProtobuf() =>
        Error(StatusCode.InvalidArgument, "the request is not a valid protobuf message of its type");

    public static BatchError UnknownField(string field, string contract) => Error(
        StatusCode.Unimplemented, $"the server is too old to know {field}: its contract is {contract}; upgrade it");

    public static BatchError OutOfMemory() =>
        Error(StatusCode.ResourceExhausted, "the server ran out of memory on this problem");

    public static BatchError SolverFailed() =>
        Error(StatusCode.Internal, "the solver failed on this problem; the server's log has the details");

    /// <summary>The caller did not keep to gRPC's own protocol, which costs it the whole call.</summary>
    public static RpcException BrokenCall(string reason) => new(new Grpc.Core.Status(StatusCode.Internal, reason));

    public static RpcException ToException(BatchError error)
    {
        var status = new Google.Rpc.Status { Code = error.Code, Message = Shorten(error.Message) };
        var details = new BadRequest();
        for (int i = 0; i < error.FieldViolations.Count && details.CalculateSize() < MaxDetailBytes; i++)
        {
            details.FieldViolations.Add(new BadRequest.Types.FieldViolation
            {
                Field = error.FieldViolations[i].Field,
                Description = Shorten(error.FieldViolations[i].Description),
            });
        }

        if (details.FieldViolations.Count > 0)
        {
            // Any.Pack would look the name up by reflection, which a trimmed build cannot rely on.
            status.Details.Add(
                new Any { TypeUrl = "type.googleapis.com/google.rpc.BadRequest", Value = details.ToByteString() });
        }

        return status.ToRpcException();
    }

    private static BatchError Error(StatusCode code, string message) => new() { Code = (int)code, Message = message };

    private static string Shorten(string text) => Wording.Shorten(text, MaxMessageLength);
}
