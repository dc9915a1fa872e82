/* Each function checks one kind of layer and sets what runs it. The numbers in flat_ calls are the schema's fields. */
#ifndef BEATBENCH_KERNELS_H
#define BEATBENCH_KERNELS_H

#include "layer.h"

/* products.c */
bool prepare_dense(layer *self);
bool prepare_batch_matmul(layer *self);

/* windows.c */
bool prepare_convolution(layer *self);
bool prepare_depthwise(layer *self);
bool prepare_transposed(layer *self);
bool prepare_mean_pool(layer *self);
bool prepare_max_pool(layer *self);

/* pairs.c */
bool prepare_add(layer *self);
bool prepare_subtract(layer *self);
bool prepare_multiply(layer *self);
bool prepare_squared_difference(layer *self);
bool prepare_smaller(layer *self);
bool prepare_larger(layer *self);

/* ends.c */
bool prepare_quantise(layer *self);
bool prepare_dequantise(layer *self);

/* tables.c */
bool prepare_logistic(layer *self);
bool prepare_tanh(layer *self);
bool prepare_inverse_root(layer *self);
bool prepare_relu(layer *self);
bool prepare_relu_six(layer *self);
bool prepare_leaky_relu(layer *self);
bool prepare_hard_swish(layer *self);

/* reductions.c */
bool prepare_mean(layer *self);
bool prepare_maximum(layer *self);
bool prepare_softmax(layer *self);

/* moves.c */
bool prepare_reshape(layer *self);
bool prepare_transpose(layer *self);
bool prepare_slice(layer *self);
bool prepare_resize(layer *self);
bool prepare_pad(layer *self);
bool prepare_concatenation(layer *self);

/* stacks.c */
bool prepare_shape(layer *self);
bool prepare_arithmetic(layer *self, char sign); /* '+', '-' or '*', on int32 tensors */
bool prepare_pack(layer *self);
bool prepare_unpack(layer *self);
bool prepare_split(layer *self);

/* lstm.c */
bool prepare_lstm(layer *self);

#endif
